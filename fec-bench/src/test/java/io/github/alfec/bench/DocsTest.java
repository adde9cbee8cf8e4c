package io.github.alfec.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.cli.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each program in the README and the docs, and compares what it prints with the block after
 * it.
 */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```java\\n((?:(?!```).)*static void main(?:(?!```).)*)```\\s*(?:```text\\n(.*?)```)?",
          Pattern.DOTALL);

  private static final Pattern CLASS = Pattern.compile("public class (\\w+)");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#]*)#?([^)]*)\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md")),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  static String read(Path page) throws IOException {
    return Files.readString(page).replace("\r", "");
  }

  @TestFactory
  List<DynamicTest> examples(@TempDir Path folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-cp", Program.JAR.toString()));
    for (Path page : pages()) {
      for (MatchResult example : EXAMPLE.matcher(read(page)).results().toList()) {
        String name = CLASS.matcher(example.group(1)).results().findFirst().orElseThrow().group(1);
        javac.add(
            Files.writeString(
                    folder.resolve(name + ".java"), example.group(1), StandardOpenOption.CREATE_NEW)
                .toString());
        tests.add(
            DynamicTest.dynamicTest(
                page + " " + name, () -> assertEquals(example.group(2), run(folder, name))));
      }
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)));
    assertTrue(tests.size() >= 12);
    return tests;
  }

  private static String run(Path folder, String name) throws Exception {
    String path = Program.JAR + File.pathSeparator + ".";
    try (Program program =
        new Program(folder, List.of(Program.JAVA, Program.QUICK, "-cp", path, name))) {
      return program.succeed().replace("\r", "").replaceAll("(?m)^WARNING: .*\\n", "");
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link :
        LINK.matcher(read(page).replaceAll("(?s)```.*?```", "")).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2).isEmpty() || anchors(target).contains(link.group(2)), link.group());
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return read(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  @Test
  void theReferenceNamesEveryParameter() throws IOException {
    String page = Files.readString(Path.of("../docs/codes.md"));
    for (Codec codec : Codes.codecs()) {
      String section =
          page.substring(page.indexOf("## `" + codec.name() + "`") + 1).split("\n## ", 2)[0];
      codec.parameters().stream()
          .filter(parameter -> !Set.of("k", "n", "seed").contains(parameter.name()))
          .forEach(
              parameter ->
                  assertTrue(
                      section.contains("`" + parameter.name() + "`"),
                      codec.name() + " " + parameter.name()));
    }
  }
}
