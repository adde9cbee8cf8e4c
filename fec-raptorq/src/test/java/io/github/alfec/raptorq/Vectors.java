package io.github.alfec.raptorq;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The symbols that cberner/raptorq wrote for synthetic data; liblcrq and nanorq agree. */
final class Vectors {
  private Vectors() {}

  static byte[] file(String name) {
    try (InputStream in = Vectors.class.getResourceAsStream("/vectors/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String[]> table(String name, int rows) {
    List<String[]> table =
        new String(file(name), StandardCharsets.US_ASCII)
            .lines()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .toList();
    if (table.size() < rows) {
      throw new AssertionError(name + " has only " + table.size() + " rows");
    }
    return table;
  }

  /** The data that the vectors were made from. */
  static byte[] bytes(int seed, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0, x = seed; i < length; i++) {
      x = x * 1664525 + 1013904223;
      bytes[i] = (byte) (x >>> 24);
    }
    return bytes;
  }

  static ByteBuffer[] sources(byte[] block, int size) {
    return IntStream.range(0, block.length / size)
        .mapToObj(i -> ByteBuffer.wrap(block, i * size, size))
        .toArray(ByteBuffer[]::new);
  }

  /** Reads a list like {@code 0-3,7}. */
  static int[] ids(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(range -> range.split("-", -1))
        .flatMapToInt(
            ends ->
                IntStream.rangeClosed(
                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
        .toArray();
  }
}
