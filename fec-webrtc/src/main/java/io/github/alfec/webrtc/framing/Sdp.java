package io.github.alfec.webrtc.framing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what an SDP says about FEC, and nothing else of it. */
final class Sdp {
  /** Line ends, also as JSON escapes them. */
  private static final Pattern LINE_END = Pattern.compile("\\R|(?:\\\\r)?\\\\n");

  private static final Pattern MEDIA = Pattern.compile("m ?= ?(\\w+) (\\d+)?.*");
  private static final Pattern RTPMAP = Pattern.compile("a ?= ?rtpmap ?: ?(\\d{1,3}) ([\\w.-]+).*");
  private static final Pattern EXTMAP =
      Pattern.compile("a ?= ?extmap ?: ?(\\d{1,4})(?:/\\w+)? (\\S+).*");
  private static final Pattern GROUP =
      Pattern.compile("a ?= ?ssrc-group ?: ?fec-fr (\\d{1,10}) (\\d{1,10})\\b.*");

  /** The first is the session's own. */
  private final List<Section> sections = new ArrayList<>(List.of(new Section()));

  private static final class Section {
    final Map<Integer, String> encodings = new LinkedHashMap<>();
    final Map<Integer, String> extensions = new HashMap<>();
    final Map<Integer, Integer> repairSsrcs = new HashMap<>();
    final List<Integer> listed = new ArrayList<>();
    boolean audio;
    boolean rejected;

    /** Returns the first payload type of a scheme. RED by itself is of use only to audio. */
    int typeOf(Scheme scheme) {
      return encodings.entrySet().stream()
          .filter(entry -> !rejected && entry.getValue().equals(scheme.word))
          .mapToInt(Map.Entry::getKey)
          .findFirst()
          .orElse(Settings.NONE);
    }
  }

  Sdp(String text) {
    for (String line : LINE_END.split(text.toLowerCase(Locale.ROOT), -1)) {
      read(line.replaceAll("[\\s\\h\\ufeff\\u200b\"']+", " ").strip());
    }
  }

  /** Returns the settings for a scheme, or for the best one that is named. */
  Settings settings(@Nullable Scheme wanted) {
    for (Scheme scheme : wanted == null ? Scheme.values() : new Scheme[] {wanted}) {
      // RED alone protects only audio, so such a section comes first.
      for (boolean any : new boolean[] {scheme != Scheme.RED, true}) {
        for (Section section : sections) {
          if (section.typeOf(scheme) != Settings.NONE && (any || section.audio)) {
            return settings(scheme, section);
          }
        }
      }
    }
    TreeSet<String> named = new TreeSet<>();
    sections.stream()
        .filter(section -> !section.rejected)
        .forEach(section -> named.addAll(section.encodings.values()));
    throw new IllegalArgumentException(
        (wanted == null
                ? "the SDP names no FEC: no a=rtpmap line has flexfec-03, flexfec, ulpfec or red"
                : "the SDP has no a=rtpmap line for " + wanted.word)
            + (sections.stream().anyMatch(section -> section.rejected)
                ? " in a media section whose port is not 0"
                : "")
            + (named.isEmpty()
                ? "; it names no payload type at all"
                : "; it names " + String.join(", ", named)));
  }

  private Settings settings(Scheme scheme, Section chosen) {
    Map<Integer, String> extensions = new HashMap<>(sections.get(0).extensions);
    extensions.putAll(chosen.extensions);
    Settings settings =
        new Settings(
            scheme,
            chosen.typeOf(scheme),
            scheme == Scheme.ULPFEC ? chosen.typeOf(Scheme.RED) : Settings.NONE,
            new LateExtensions(extensions),
            Map.copyOf(chosen.repairSsrcs));
    for (Section section : sections) {
      if (!section.rejected) {
        addRoles(settings, section, chosen);
      }
    }
    chosen.encodings.forEach((type, name) -> settings.unprotected.set(type, name.equals("rtx")));
    return settings;
  }

  /** Sections that do not share a port may give one payload type two meanings; the chosen wins. */
  @SuppressWarnings("ReferenceEquality")
  private void addRoles(Settings settings, Section section, Section chosen) {
    for (int type : section.listed) {
      settings.unprotected.set(type, !chosen.listed.contains(type));
      String name = section.encodings.getOrDefault(type, "");
      boolean agreed =
          sections.stream()
              .allMatch(
                  other ->
                      other.rejected
                          || !other.listed.contains(type)
                          || name.equals(other.encodings.get(type)));
      if (section == chosen || agreed) {
        settings.roles[type] = Scheme.named(name).orElse(null);
        settings.mayBeVideo.set(type, !section.audio && settings.scheme != Scheme.RED);
      }
    }
  }

  private void read(String line) {
    Matcher media = MEDIA.matcher(line);
    if (media.matches()) {
      Section next = new Section();
      next.audio = media.group(1).equals("audio");
      next.rejected = "0".equals(media.group(2));
      Pattern.compile(" (\\d{1,3})(?= |$)")
          .matcher(line.substring(Math.max(media.end(1), media.end(2))))
          .results()
          .map(type -> Integer.valueOf(type.group(1)))
          .filter(type -> type < Settings.TYPES)
          .forEach(next.listed::add);
      sections.add(next);
    }
    Section section = sections.get(sections.size() - 1);
    section.rejected &= !line.matches("a ?= ?bundle-only");
    Matcher rtpmap = RTPMAP.matcher(line);
    if (rtpmap.matches() && Integer.parseInt(rtpmap.group(1)) < Settings.TYPES) {
      section.encodings.put(Integer.valueOf(rtpmap.group(1)), rtpmap.group(2));
      section.listed.add(Integer.valueOf(rtpmap.group(1)));
    }
    Matcher extmap = EXTMAP.matcher(line);
    if (extmap.matches()) {
      section.extensions.put(Integer.valueOf(extmap.group(1)), extmap.group(2));
    }
    Matcher group = GROUP.matcher(line);
    if (group.matches()) {
      section.repairSsrcs.put(
          (int) Long.parseLong(group.group(1)), (int) Long.parseLong(group.group(2)));
    }
  }
}
