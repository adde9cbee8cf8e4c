package io.github.alfec.cli.tunnel;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Takes plain datagrams, gives each sender an id, and hands it back what comes for that id. */
final class ClientEnd implements End {
  private final TunnelSettings settings;
  private final Sockets sockets;
  private final Carrier carrier;
  private final Channel plain;
  private final Sessions<InetSocketAddress, Integer> ids;
  private final Map<Integer, InetSocketAddress> addresses = new HashMap<>();

  /** It starts at random, so that a restarted end never gets what was meant for its predecessor. */
  private int nextId = ThreadLocalRandom.current().nextInt();

  ClientEnd(TunnelSettings settings, Sockets sockets) throws IOException {
    this.settings = settings;
    this.sockets = sockets;
    ids = new Sessions<>(settings.maxClients(), addresses::remove);
    plain = sockets.bind(settings.listen(), this::fromClient);
    carrier = new Carrier(settings, sockets, this::fromServer);
  }

  @Override
  public Carrier carrier() {
    return carrier;
  }

  @Override
  public Channel listener() {
    return plain;
  }

  @Override
  public int clients() {
    return ids.size();
  }

  @Override
  public void expire(long now) {
    ids.expire(now);
  }

  private void fromClient(DatagramPacket datagram) {
    long now = System.nanoTime();
    Integer id = ids.touch(datagram.sender(), now);
    if (id == null) {
      if (!ids.makeRoom(now)) {
        sockets.drop(Tunnel.tooMany(settings));
        return;
      }
      id = nextId++;
      ids.add(datagram.sender(), id, now);
      addresses.put(id, datagram.sender());
    }
    carrier.send(settings.to(), id, datagram.content(), now);
  }

  private void fromServer(InetSocketAddress peer, int client, ByteBuf payload, long now) {
    InetSocketAddress address = addresses.get(client);
    if (address == null) {
      sockets.drop("datagrams for a client that is gone are dropped");
    } else {
      ids.touch(address, now);
      sockets.send(plain, payload.retain(), address);
    }
  }
}
