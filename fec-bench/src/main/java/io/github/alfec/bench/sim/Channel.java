package io.github.alfec.bench.sim;

import io.github.alfec.cli.Channels;
import io.github.alfec.core.random.Generator;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model of which packets a network loses.
 *
 * @deprecated use {@link io.github.alfec.plan.Channel}, in {@code fec-plan}
 */
@Deprecated
public interface Channel {
  /** Parses a model, or {@code trace:FILE}. */
  static Channel of(String text) throws IOException {
    return of(text, null, warning -> {});
  }

  /** Does the same with a trace's media port, and a place for warnings about its capture. */
  static Channel of(String text, @Nullable Integer port, Consumer<String> warnings)
      throws IOException {
    io.github.alfec.plan.Channel channel = Channels.of(text, port, warnings);
    if (channel instanceof io.github.alfec.plan.Channel.Uniform uniform) {
      return new Uniform(uniform.rate());
    } else if (channel instanceof io.github.alfec.plan.Channel.Gilbert gilbert) {
      return new Gilbert(gilbert.rate(), gilbert.burst());
    } else if (channel instanceof io.github.alfec.plan.Channel.Exact exact) {
      return new Exact(exact.count());
    }
    return new Forwarding(channel);
  }

  /** Returns the text that names it. */
  String spec();

  /** Returns the mean share lost, in blocks of n packets. */
  double loss(int n);

  /** Decides the fate of a block of n packets. */
  void draw(Generator random, long block, int n, boolean[] lost);

  /** Independent losses. */
  record Uniform(double rate) implements Channel {
    @Override
    public String spec() {
      return new io.github.alfec.plan.Channel.Uniform(rate).spec();
    }

    @Override
    public double loss(int n) {
      return rate;
    }

    @Override
    public void draw(Generator random, long block, int n, boolean[] lost) {
      new io.github.alfec.plan.Channel.Uniform(rate).draw(random, block, n, lost);
    }
  }

  /** Two states, of which the bad one loses everything. */
  record Gilbert(double rate, double burst) implements Channel {
    /** Checks that such a chain exists. */
    public Gilbert {
      var unused = new io.github.alfec.plan.Channel.Gilbert(rate, burst);
    }

    @Override
    public String spec() {
      return new io.github.alfec.plan.Channel.Gilbert(rate, burst).spec();
    }

    @Override
    public double loss(int n) {
      return rate;
    }

    @Override
    public void draw(Generator random, long block, int n, boolean[] lost) {
      new io.github.alfec.plan.Channel.Gilbert(rate, burst).draw(random, block, n, lost);
    }
  }

  /** The same number of losses in each block, at random places. */
  record Exact(int count) implements Channel {
    @Override
    public String spec() {
      return new io.github.alfec.plan.Channel.Exact(count).spec();
    }

    @Override
    public double loss(int n) {
      return new io.github.alfec.plan.Channel.Exact(count).loss(n);
    }

    @Override
    public void draw(Generator random, long block, int n, boolean[] lost) {
      new io.github.alfec.plan.Channel.Exact(count).draw(random, block, n, lost);
    }
  }
}
