package io.github.alfec.cli.tunnel;

import io.netty.channel.Channel;

/** One end of a tunnel. Only its event loop may call it. */
interface End {
  Carrier carrier();

  /** Returns the channel that listens. */
  Channel listener();

  int clients();

  /** Forgets the clients that have fallen silent. */
  void expire(long now);
}
