package io.github.alfec.stream.mpegts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the current PAT and PMTs say about each PID. */
final class Programs {
  private static final int PIDS = 0x2000;
  private static final int MAX_PROGRAMS = 256;
  private static final int AUDIO = 0x100;
  private static final int CRC = 4;

  private final TsClassifier classifier;
  private final List<Program> programs = new ArrayList<>();
  private final @Nullable SectionReader[] readers = new SectionReader[PIDS];
  private final @Nullable PictureScanner[] scanners = new PictureScanner[PIDS];
  private final BitSet audio = new BitSet(PIDS);
  private final int[] patCrc = new int[256];

  private static final class Program {
    final int number;
    final int pmtPid;
    int patSection;
    int pmtCrc;

    /** The stream type of each PID, with every kind of audio as {@link #AUDIO}. */
    final Map<Integer, Integer> streams = new HashMap<>();

    Program(int number, int pmtPid) {
      this.number = number;
      this.pmtPid = pmtPid;
    }
  }

  Programs(TsClassifier classifier) {
    this.classifier = classifier;
    readers[0] = new SectionReader(0, this::section);
  }

  /** Reads a packet if its PID carries a PAT or a PMT, and tells whether it does. */
  boolean read(int pid, byte[] packet, int payload, boolean unitStart) {
    SectionReader reader = readers[pid];
    if (reader != null) {
      reader.add(packet, payload, unitStart);
    }
    return reader != null;
  }

  boolean isAudio(int pid) {
    return audio.get(pid);
  }

  @Nullable PictureScanner video(int pid) {
    return scanners[pid];
  }

  void flush() {
    Arrays.stream(scanners).filter(Objects::nonNull).forEach(PictureScanner::flush);
  }

  private void section(int pid, ByteBuffer section) {
    boolean current = (section.get(5) & 1) != 0;
    int crc = section.getInt(section.limit() - CRC);
    int number = section.get(6) & 0xff;
    if (current && pid == 0 && section.get(0) == 0 && patCrc[number] != crc) {
      patCrc[number] = crc;
      readPat(section, number);
    }
    for (int i = 0; current && section.get(0) == 2 && i < programs.size(); i++) {
      Program program = programs.get(i);
      if (program.pmtPid == pid && program.number == section.getChar(3) && program.pmtCrc != crc) {
        program.pmtCrc = crc;
        readPmt(section, program);
      }
    }
  }

  private void readPat(ByteBuffer section, int number) {
    int last = section.get(7) & 0xff;
    List<Program> old = List.copyOf(programs);
    programs.removeIf(program -> program.patSection == number || program.patSection > last);
    Arrays.fill(patCrc, last + 1, patCrc.length, 0);
    for (int at = 8; at + 4 <= section.limit() - CRC && programs.size() < MAX_PROGRAMS; at += 4) {
      int id = section.getChar(at);
      int pid = section.getChar(at + 2) & (PIDS - 1);
      if (id != 0) {
        Program program =
            old.stream()
                .filter(known -> known.number == id && known.pmtPid == pid)
                .findFirst()
                .orElseGet(() -> new Program(id, pid));
        program.patSection = number;
        programs.add(program);
      }
    }
    assign();
  }

  private void readPmt(ByteBuffer section, Program program) {
    program.streams.clear();
    int end = section.limit() - CRC;
    int first = 12 + (section.getChar(10) & 0xfff);
    for (int at = first; at + 5 <= end; ) {
      int next = Math.min(end, at + 5 + (section.getChar(at + 3) & 0xfff));
      int type = section.get(at) & 0xff;
      boolean isAudio =
          AudioTypes.isAudio(
              type, section.slice(12, first - 12), section.slice(at + 5, next - at - 5));
      program.streams.put(section.getChar(at + 1) & (PIDS - 1), isAudio ? AUDIO : type);
      at = next;
    }
    assign();
  }

  /** Brings the tables by PID into line, keeping the state of each PID whose role is the same. */
  private void assign() {
    BitSet tables = new BitSet();
    int[] types = new int[PIDS];
    tables.set(0);
    for (Program program : programs) {
      tables.set(program.pmtPid);
      program.streams.forEach((pid, type) -> types[pid] = type);
    }
    for (int pid = 0; pid < PIDS; pid++) {
      if (tables.get(pid) != (readers[pid] != null)) {
        readers[pid] = tables.get(pid) ? new SectionReader(pid, this::section) : null;
      }
      audio.set(pid, types[pid] == AUDIO);
      PictureScanner scanner = scanners[pid];
      if (scanner == null || scanner.streamType != types[pid]) {
        if (scanner != null) {
          scanner.flush();
        }
        scanners[pid] =
            PictureScanner.canRead(types[pid]) ? new PictureScanner(classifier, types[pid]) : null;
      }
    }
  }
}
