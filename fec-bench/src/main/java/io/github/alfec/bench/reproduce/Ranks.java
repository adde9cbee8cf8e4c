package io.github.alfec.bench.reproduce;

import io.github.alfec.Codes;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.mpegts.TsClassifier;
import io.github.alfec.stream.mpegts.TsClassifier.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Which packets of a transport stream stay lost, when the loss is more than the redundancy. */
final class Ranks {
  private static final int PACKET = 188;
  private static final int LOOPS = 20;

  private Ranks() {}

  static void run(Lab lab) throws IOException {
    byte[] clip;
    try (Ffmpeg ffmpeg = new Ffmpeg()) {
      ffmpeg.makeReference();
      clip = ffmpeg.encode(1_100_000);
    }
    Kind[] kinds = new Kind[clip.length / PACKET];
    TsClassifier classifier = new TsClassifier((index, kind, rank) -> kinds[(int) index] = kind);
    IntStream.range(0, kinds.length)
        .forEach(i -> classifier.add(ByteBuffer.wrap(clip, PACKET * i, PACKET)));
    classifier.flush();
    Table table = lab.table("code", "audio and I", "P", "B");
    for (String spec :
        List.of(
            "nec:k=2000,n=2200,loss=15%,layout=systematic",
            "nec:k=700,n=770,loss=15%,layout=systematic", "rs:k=700,n=770,interleave=7")) {
      int[] losses = losses(clip, spec);
      ToDoubleFunction<Set<Kind>> share =
          wanted ->
              IntStream.range(0, kinds.length)
                      .filter(i -> wanted.contains(kinds[i]))
                      .map(i -> losses[i])
                      .average()
                      .orElseThrow()
                  / LOOPS;
      double first = share.applyAsDouble(Set.of(Kind.AUDIO, Kind.I_FRAME));
      double last = share.applyAsDouble(Set.of(Kind.B_FRAME));
      table.add(
          spec,
          Table.percent(first, 1),
          Table.percent(share.applyAsDouble(Set.of(Kind.P_FRAME)), 1),
          Table.percent(last, 1));
      lab.figure(spec, first / last);
    }
  }

  /** Sends the clip again and again, and counts how often each of its packets does not come out. */
  private static int[] losses(byte[] clip, String spec) {
    int[] losses = new int[clip.length / PACKET];
    Framing framing = Framings.of("ts");
    Receiver receiver =
        framing.newReceiver(
            (sequence, packet) -> {
              int index = (int) (sequence % losses.length);
              losses[index] += packet.equals(ByteBuffer.wrap(clip, PACKET * index, PACKET)) ? 0 : 1;
            });
    Generator random = new Generator(1);
    Sender sender =
        framing.newSender(
            Codes.of(spec),
            (port, datagram) -> {
              if (random.nextDouble() >= 0.15) {
                receiver.receive(datagram, 0);
              }
            });
    IntStream.range(0, LOOPS).forEach(loop -> sender.send(ByteBuffer.wrap(clip), 0));
    sender.flush();
    receiver.flush();
    return losses;
  }
}
