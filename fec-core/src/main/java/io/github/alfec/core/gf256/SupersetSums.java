package io.github.alfec.core.gf256;

/** Writes the steps of {@link Karatsuba}'s transform, two bits of the index at a time. */
final class SupersetSums {
  private final XorProgram program;
  private final int[] registers;
  private final boolean[] needed;

  private SupersetSums(XorProgram program, int[] registers, boolean[] needed) {
    this.program = program;
    this.registers = registers;
    this.needed = needed;
  }

  /**
   * Sums in place, except that an input is replaced by a temporary. With an index, all its
   * supersets must be needed; and after a register that is zero, all must be.
   */
  static void plan(XorProgram program, int[] registers, boolean[] needed) {
    SupersetSums sums = new SupersetSums(program, registers, needed);
    for (int bit = 1; bit < registers.length; bit <<= 2) {
      for (int a = 0; a < registers.length; a++) {
        if ((a & 3 * bit) != 0) {
          continue;
        }
        if (2 * bit == registers.length) {
          sums.pair(a, a + bit);
        } else {
          sums.four(a, a + bit, a + 2 * bit, a + 3 * bit);
        }
      }
    }
  }

  private void four(int a, int b, int c, int d) {
    if (needed[a] && registers[d] != program.zero()) {
      program.add(registers[d]);
      program.add(registers[c]);
      program.storeAndKeep(writable(c));
      program.add(registers[b]);
      program.add(registers[a]);
      program.store(writable(a));
    } else {
      pair(a, b);
      pair(c, d);
      pair(a, c);
    }
    pair(b, d);
  }

  private void pair(int low, int high) {
    if (needed[low] && registers[high] != program.zero()) {
      program.add(registers[high]);
      program.add(registers[low]);
      program.store(writable(low));
    }
  }

  private int writable(int index) {
    if (registers[index] < program.inputs) {
      registers[index] = program.temporary();
    }
    return registers[index];
  }
}
