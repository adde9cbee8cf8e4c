package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Forgery;
import io.github.alfec.stream.contract.Network;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCommandTest {
  @TempDir Path folder;
  private byte[] file;

  /** Runs a command, in which ~ is the folder, and returns all that it wrote. */
  private String fec(int status, String command) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text, true);
    String[] words =
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("~", folder + File.separator))
            .toArray(String[]::new);
    assertEquals(status, Fec.run(both, both, words), text::toString);
    return text.toString();
  }

  private List<Datagram> send(int length, String options) throws IOException {
    file = new byte[length];
    new Random(length).nextBytes(file);
    Files.write(folder.resolve("in"), file);
    fec(0, ("send --in ~in --out ~all.pcap " + options).strip());
    return Samples.read(Files.readAllBytes(folder.resolve("all.pcap")));
  }

  private String receive(int status, List<Datagram> wire, IntPredicate lost, String options)
      throws IOException {
    Files.write(folder.resolve("some.pcap"), Samples.capture(Network.lose(wire, lost)));
    return fec(status, ("receive --in ~some.pcap --out ~out " + options).strip());
  }

  private void assertArrived() throws IOException {
    assertArrayEquals(file, Files.readAllBytes(folder.resolve("out")));
    assertEquals(4, folder.toFile().list().length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|''|4",
        "400|''|4",
        "128000|''|143",
        "128000|--loop 2 --redundancy 0|200",
        "100000|--symbol-size 10 --redundancy 0.5|15003",
        "128000|--code rs:k=20,n=30|150",
        "128000|--code lt:k=100 --redundancy 80%|180",
        "400|--code rs:k=200,n=250|4"
      })
  void aFileArrivesThroughLoss(int length, String options, int datagrams) throws IOException {
    List<Datagram> wire = send(length, options);
    assertEquals(datagrams, wire.size());
    receive(0, wire, i -> i % 6 == 0, "");
    assertArrived();
  }

  @Test
  void tooMuchLossLeavesTheOldFileAndASecondRunGoesOn() throws IOException {
    List<Datagram> wire = send(128_000, "--redundancy 30%");
    Files.writeString(folder.resolve("out"), "old");
    String said = receive(1, wire, i -> i % 2 == 0, "");
    assertTrue(
        said.contains("64000 of 128000 bytes are missing (50.0%), and about 43.8 KiB more"), said);
    assertEquals("old", Files.readString(folder.resolve("out")));
    said = receive(0, wire, i -> i % 2 == 1 || i > 80, "");
    assertTrue(said.contains("are here already"), said);
    assertArrived();
  }

  @Test
  void aLengthOrDigestThatWasNotAllowedWritesNothing() throws IOException {
    List<Datagram> wire = send(5000, "");
    assertTrue(receive(1, wire, i -> false, "--max-size 4K").contains("--max-size"));
    receive(1, wire, i -> false, "--sha256 " + "0".repeat(64));
    receive(
        1,
        List.of(Forgery.edit(wire.get(0), bytes -> bytes.putLong(10, 1L << 40))),
        i -> false,
        "");
    assertEquals(3, folder.toFile().list().length);
    receive(
        0,
        wire,
        i -> false,
        "--sha256 "
            + fec(0, "send --in ~in --out ~all.pcap")
                .replaceAll("(?s).*(\\p{XDigit}{64}).*", "$1"));
    assertArrived();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|send --in ~in --out 127.0.0.1:5000|udp://127.0.0.1:5000",
        "2|send --in ~in --out ~in|the same",
        "2|send --in ~in --out ~x --rate fast|bits a second",
        "2|send --in ~in --out ~x --loop|number of passes",
        "1|send --in ~all.pcap --out ~in|not a capture",
        "1|send --in ~none --out ~x|no such file",
        "1|send --in ~ --out ~x|is a folder",
        "2|receive --in ~all.pcap --out ~all.pcap|the same",
        "2|receive --in ~all.pcap --out ~x --sha256 12|64 hex digits",
        "2|receive --in ~all.pcap --out ~x --idle-exit soon|100ms",
        "1|receive --in ~all.pcap --out ~|is a folder",
        "1|receive --in ~in --out ~x|not a pcap"
      })
  void aMistakeGetsOneClearLine(int status, String command, String words) throws IOException {
    send(100, "");
    String said = fec(status, command);
    assertTrue(said.contains(words) && said.lines().count() == 1, said);
    assertEquals(2, folder.toFile().list().length);
  }
}
