package io.github.alfec.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Ports;
import io.github.alfec.cli.Program;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the docs' commands as they are written, but with free ports on loopback for their addresses,
 * and a player that gives up sooner.
 */
@Timeout(120)
@Tag("slow")
class RecipesTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```sh\\n(.*?)```");
  private static final Pattern ADDRESS = Pattern.compile("://[\\d.]*:(\\d+)");

  @TempDir Path folder;
  private final Map<String, Integer> ports = new HashMap<>();
  private final List<Program> programs = new ArrayList<>();

  @AfterEach
  void endPrograms() {
    programs.forEach(Program::close);
  }

  private List<String> commands(String page, int block) throws IOException {
    String text =
        BLOCK
            .matcher(DocsTest.read(Path.of("../docs", page)))
            .results()
            .toList()
            .get(block)
            .group(1)
            .replace("timeout=60000000", "timeout=5000000");
    return ADDRESS
        .matcher(text)
        .replaceAll(address -> "://127.0.0.1:" + port(address.group(1)))
        .lines()
        .toList();
  }

  private int port(String written) {
    return ports.computeIfAbsent(written, unused -> Ports.free());
  }

  private Program start(String command) throws IOException {
    String words = command.replace("'", "").replaceFirst(" &$", "");
    Program program =
        words.startsWith("./fec ")
            ? Program.fec(folder, words.substring(6))
            : Program.start(folder, words);
    programs.add(program);
    return program;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void televisionReachesThePlayer(int block) throws Exception {
    Program.require(folder, "ffmpeg -version");
    List<String> commands = commands("television.md", block);
    Program player = start(commands.get(0));
    for (String relay : commands.subList(1, commands.size() - 1)) {
      start(relay).await("listening");
    }
    start(commands.get(commands.size() - 1)).succeed();
    player.succeed();
    String count =
        start("ffprobe -v quiet -count_frames -show_entries stream=nb_read_frames received.ts")
            .succeed();
    // FFmpeg spends the first RTP packet on guessing the format, which costs it twelve frames of
    // the hundred.
    int least = commands.get(0).contains("rtp://") ? 86 : 98;
    assertTrue(
        Integer.parseInt(count.replaceFirst("(?s).*nb_read_frames=(\\d+).*", "$1")) >= least,
        count);
  }

  @Test
  void aFileArrives() throws Exception {
    byte[] bytes = new byte[500_000];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve("disk.iso"), bytes);
    List<String> commands = commands("files.md", 0);
    Program receiver = start(commands.get(0)).await("listening");
    start(commands.get(1)).succeed();
    receiver.succeed();
    assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("copy.iso")));
  }

  @ParameterizedTest
  @CsvSource({"tunnel.md,0,5300,5353", "tunnel.md,1,51821,51820", "voice.md,0,5004,5006"})
  void aDatagramCrosses(String page, int block, String in, String out) throws Exception {
    for (String command : commands(page, block)) {
      start(command).await("listening");
    }
    try (DatagramSocket socket = new DatagramSocket(port(out), InetAddress.getLoopbackAddress())) {
      socket.setSoTimeout(20_000);
      socket.send(new DatagramPacket(new byte[] {42}, 1, socket.getLocalAddress(), port(in)));
      DatagramPacket arrived = new DatagramPacket(new byte[9], 9);
      socket.receive(arrived);
      assertArrayEquals(new byte[] {42}, Arrays.copyOf(arrived.getData(), arrived.getLength()));
    }
  }
}
