package io.github.alfec.bench.reproduce;

import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picture quality after loss. A scheme with less overhead gets a higher video bit rate instead. */
final class Picture {
  private static final int WIRE_BYTES = 3_000_000;
  private static final double[] LOSSES = {0, 0.02, 0.05, 0.08, 0.12, 0.16, 0.20};
  private static final int RUNS = 3;

  private final Ffmpeg ffmpeg;
  private final Transport transport;
  private final byte[] stream;
  private final String start;

  /** Encodes again and again, closing in on the bit rate that fills the wire. */
  private Picture(Ffmpeg ffmpeg, Transport transport) throws IOException {
    this.ffmpeg = ffmpeg;
    this.transport = transport;
    double rate = 1_100_000;
    byte[] encoded = ffmpeg.encode((int) rate);
    for (int round = 0; round < 3; round++) {
      rate *= Math.pow((double) WIRE_BYTES / transport.carry(encoded, 0, 0).wireBytes(), 1.1);
      encoded = ffmpeg.encode((int) rate);
    }
    stream = encoded;
    start = ffmpeg.start(stream);
  }

  static void run(Lab lab) throws IOException {
    try (Ffmpeg ffmpeg = new Ffmpeg()) {
      ffmpeg.makeReference();
      List<Picture> pictures =
          Stream.of(Transport.values())
              .parallel()
              .map(transport -> unchecked(() -> new Picture(ffmpeg, transport)))
              .toList();
      Table table =
          lab.table(
              Stream.concat(
                      Stream.of("scheme", "kB on the wire"),
                      Arrays.stream(LOSSES).mapToObj(loss -> Table.percent(loss, 0)))
                  .toArray(String[]::new));
      Plot plot =
          new Plot(
              "Picture quality at the same bytes on the wire, 10% redundancy",
              "datagram loss, %", "PSNR, dB");
      for (Picture picture : pictures) {
        double[] psnr =
            Arrays.stream(LOSSES)
                .parallel()
                .map(loss -> picture.psnr(loss, lab.trials(RUNS)))
                .toArray();
        IntStream.range(0, LOSSES.length)
            .forEach(i -> plot.add(picture.transport.label(), 100 * LOSSES[i], psnr[i]));
        Stream<String> head =
            Stream.of(
                picture.transport.label(),
                "" + picture.transport.carry(picture.stream, 0, 0).wireBytes() / 1000);
        table.add(
            Stream.concat(head, Arrays.stream(psnr).mapToObj(value -> Table.fixed(value, 1)))
                .toArray(String[]::new));
      }
      lab.save(plot, "picture");
    }
  }

  private double psnr(double loss, int runs) {
    return IntStream.range(0, loss == 0 ? 1 : runs)
        .mapToDouble(seed -> unchecked(() -> ffmpeg.psnr(after(loss, seed), start)))
        .average()
        .orElseThrow();
  }

  private byte[] after(double loss, int seed) {
    return transport.carry(stream, loss, seed).stream().toByteArray();
  }

  private interface Step<T> {
    T call() throws IOException;
  }

  private static <T> T unchecked(Step<T> step) {
    try {
      return step.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
