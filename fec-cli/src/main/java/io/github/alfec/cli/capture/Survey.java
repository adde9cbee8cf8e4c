package io.github.alfec.cli.capture;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A first pass over a capture, which finds its streams and chooses among them. */
final class Survey {
  /** RTCP and repair packets go to at most this far above the media port. */
  private static final int MAX_OFFSET = 4;

  private static final int MAX_LISTED = 12;

  private final Path file;
  private final Selection selection;

  /** The best first. */
  private final List<Traffic> streams;

  /** Reads a capture, and fails if it has nothing for the selection's source. */
  Survey(Path file, Selection selection) throws IOException {
    this.file = file;
    this.selection = selection;
    Map<InetSocketAddress, Traffic> found = new LinkedHashMap<>();
    List<String> problems = new ArrayList<>();
    List<InetAddress> others = new ArrayList<>();
    try (CaptureReader reader = CaptureReader.open(file, problems::add)) {
      for (Captured next = reader.nextCaptured(); next != null; next = reader.nextCaptured()) {
        Hosts hosts = next.hosts();
        if (selection.admits(hosts)) {
          found
              .computeIfAbsent(
                  new InetSocketAddress(hosts.destination(), next.packet().port()),
                  to -> new Traffic(to.getAddress(), to.getPort()))
              .add(next, selection.content());
        } else if (others.size() <= MAX_LISTED && !others.contains(hosts.source())) {
          others.add(hosts.source());
        }
      }
    }
    if (found.isEmpty() && !others.isEmpty()) {
      throw new IOException(
          file
              + " holds nothing from that source; its sources are "
              + list(others.stream().map(Hosts::text)));
    }
    if (found.isEmpty()) {
      throw new IOException(
          problems.isEmpty()
              ? file + " holds no UDP datagrams"
              : String.join("; ", problems) + "; no UDP datagram is left");
    }
    if (selection.content() == Content.PROTECTED_RLC) {
      markRepair(found);
    }
    streams = found.values().stream().sorted(Traffic.BEST_FIRST).toList();
  }

  /** From the lowest port up, the port two above each stream is its repair. */
  private static void markRepair(Map<InetSocketAddress, Traffic> found) {
    for (Traffic media :
        found.values().stream().sorted(Comparator.comparingInt(Traffic::port)).toList()) {
      Traffic repair = found.get(new InetSocketAddress(media.host(), (media.port() + 2) & 0xffff));
      if (media.fits() && repair != null) {
        repair.markAsRepair();
      }
    }
  }

  /** Returns the port that was asked for, or else the best; fails if there is no such one. */
  int mediaPort(Consumer<String> warnings) throws IOException {
    InetAddress host = selection.host();
    List<Traffic> candidates = candidates();
    if (host != null && candidates.isEmpty()) {
      throw new IOException(
          file
              + " holds nothing for "
              + Hosts.text(host)
              + "; its destinations are "
              + list(streams.stream().map(stream -> Hosts.text(stream.host()))));
    }
    String ports = list(candidates.stream().map(Traffic::port).sorted().map(String::valueOf));
    Integer wanted = selection.port();
    if (wanted != null) {
      if (candidates.stream().noneMatch(stream -> isNear(stream, wanted))) {
        throw new IOException(
            file
                + " holds nothing for port "
                + wanted
                + (host == null ? "" : " of " + Hosts.text(host))
                + "; its ports are "
                + ports);
      }
      return wanted;
    }
    int port = candidates.get(0).port();
    if (candidates.stream()
        .anyMatch(other -> other.port() != port && (other.fits() || !isNear(other, port)))) {
      warnings.accept(file + " has the ports " + ports + "; taking " + port + " (see --port)");
    }
    return port;
  }

  /** Returns the one destination to read for a port that {@link #mediaPort} gave. */
  InetAddress host(int port, Consumer<String> warnings) {
    List<Traffic> near = candidates().stream().filter(stream -> isNear(stream, port)).toList();
    List<Traffic> onPort = near.stream().filter(stream -> stream.port() == port).toList();
    Traffic best = (onPort.isEmpty() ? near : onPort).get(0);
    String name = Hosts.text(best.host());
    if (onPort.size() > 1) {
      warnings.accept(destinations(port) + "; taking only " + name + " (see --host)");
    }
    if (best.sources().size() > 1) {
      warnings.accept(
          file
              + " has datagrams for "
              + name
              + " from "
              + list(best.sources().stream().map(Hosts::text))
              + "; taking them all, as a socket would (see --host SOURCE@ADDRESS)");
    }
    return best.host();
  }

  /**
   * Returns the destination of a stream's repair port. A sender may give repair a group of its own,
   * which is followed only if no other stream could be meant.
   */
  InetAddress repairHost(InetAddress host, int port, int offset) {
    List<Traffic> media = on(port);
    List<Traffic> repair = on(port + offset);
    return media.size() == 1
            && repair.size() == 1
            && !repair.get(0).fits()
            && !Collections.disjoint(media.get(0).sources(), repair.get(0).sources())
        ? repair.get(0).host()
        : host;
  }

  /** Returns what goes to a port, for each destination. */
  List<Traffic> on(int port) {
    return streams.stream().filter(stream -> stream.port() == port).toList();
  }

  /** Says where a port's datagrams go. */
  String destinations(int port) {
    return file
        + " has port "
        + port
        + " at the destinations "
        + list(on(port).stream().map(Traffic::describe));
  }

  private List<Traffic> candidates() {
    InetAddress host = selection.host();
    return streams.stream().filter(stream -> host == null || host.equals(stream.host())).toList();
  }

  private static boolean isNear(Traffic stream, int mediaPort) {
    return stream.port() >= mediaPort && stream.port() <= mediaPort + MAX_OFFSET;
  }

  private static String list(Stream<String> items) {
    List<String> first = items.distinct().limit(MAX_LISTED + 1).toList();
    return first.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
        + (first.size() > MAX_LISTED ? "..." : "");
  }
}
