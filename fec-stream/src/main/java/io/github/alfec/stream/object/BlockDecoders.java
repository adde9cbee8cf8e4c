package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.Decoder;
import io.github.alfec.stream.demux.IntMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The few decoders of an object. A block keeps one while it falls short, if there are enough. */
final class BlockDecoders {
  private final Code code;
  private final int symbolSize;
  private final long most;
  private final IntMap<Decoder> open = new IntMap<>();
  private final List<Decoder> spare = new ArrayList<>();
  private int made;
  private int newest;

  BlockDecoders(Code code, int symbolSize, long most) {
    this.code = code;
    this.symbolSize = symbolSize;
    this.most = most;
  }

  @Nullable Decoder of(int block) {
    return open.get(block);
  }

  /**
   * Gives a block an empty decoder. The older blocks keep theirs, since they are nearer the end.
   */
  Decoder open(int block) {
    if (spare.isEmpty() && made < most) {
      spare.add(code.newDecoder(symbolSize));
      made++;
    } else if (spare.isEmpty()) {
      close(newest);
    }
    Decoder decoder = spare.remove(spare.size() - 1);
    decoder.reset();
    open.add(block, decoder);
    newest = block;
    return decoder;
  }

  void close(int block) {
    Decoder decoder = open.get(block);
    if (decoder != null) {
      open.remove(block);
      spare.add(decoder);
    }
  }
}
