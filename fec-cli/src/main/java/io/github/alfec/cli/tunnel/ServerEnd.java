package io.github.alfec.cli.tunnel;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Hands each client's datagrams to the one destination, from a port of that client's own. */
final class ServerEnd implements End {
  private final TunnelSettings settings;
  private final Sockets sockets;
  private final Carrier carrier;
  private final Sessions<Client, Channel> ports;

  private record Client(InetSocketAddress peer, int id) {}

  ServerEnd(TunnelSettings settings, Sockets sockets) throws IOException {
    this.settings = settings;
    this.sockets = sockets;
    ports =
        new Sessions<>(
            settings.maxClients(),
            port -> {
              var unused = port.close();
            });
    carrier = new Carrier(settings, sockets, this::fromClient);
  }

  @Override
  public Carrier carrier() {
    return carrier;
  }

  @Override
  public Channel listener() {
    return carrier.channel;
  }

  @Override
  public int clients() {
    return ports.size();
  }

  @Override
  public void expire(long now) {
    ports.expire(now);
  }

  private void fromClient(InetSocketAddress peer, int id, ByteBuf payload, long now) {
    Client client = new Client(peer, id);
    Channel port = ports.touch(client, now);
    if (port == null) {
      if (!ports.makeRoom(now)) {
        sockets.drop(Tunnel.tooMany(settings));
        return;
      }
      try {
        port = sockets.connect(settings.to(), answer -> fromDestination(client, answer.content()));
      } catch (IOException e) {
        sockets.drop(String.valueOf(e.getMessage()));
        return;
      }
      ports.add(client, port, now);
    }
    sockets.send(port, payload.retain(), settings.to());
  }

  private void fromDestination(Client client, ByteBuf payload) {
    long now = System.nanoTime();
    if (carrier.send(client.peer, client.id, payload, now)) {
      ports.touch(client, now);
    }
  }
}
