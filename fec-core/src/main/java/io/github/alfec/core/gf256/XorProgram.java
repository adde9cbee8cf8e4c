package io.github.alfec.core.gf256;

import java.util.Arrays;

/**
 * A matrix product as a straight line of steps on one accumulator, which starts as zero. A step
 * adds a register to it, and may then double it or store it. The registers are the inputs, then the
 * outputs, then temporaries. No input is written, and no other register is read before it is
 * written, so running a program twice over the same bytes does no harm.
 */
public final class XorProgram {
  /** After the addition, multiply by 2. */
  public static final int DOUBLE = 1;

  /** Or else store in the target register. */
  public static final int STORE = 2;

  /** After the store, start from zero again. */
  public static final int CLEAR = 4;

  /** All three. */
  public static final int ACTIONS = 7;

  /** A step is its source register, then 13 bits of target, then the actions. */
  public static final int SOURCE_SHIFT = 16;

  /** See {@link #SOURCE_SHIFT}. */
  public static final int TARGET_SHIFT = 3;

  /** The highest register. */
  public static final int REGISTER_MASK = 0x1fff;

  /** The steps, of which {@link #length} count. */
  public int[] steps = new int[64];

  /** See {@link #steps}. */
  public int length;

  /** The registers that are inputs. */
  public int inputs;

  /** Those that are outputs. */
  public int outputs;

  /** All of them. */
  public int registers;

  private int nextTemporary;

  /** Starts over. */
  void begin(int inputCount, int outputCount) {
    inputs = inputCount;
    outputs = outputCount;
    registers = 0;
    length = 0;
    nextTemporary = zero();
    int zero = temporary();
    // Whatever it held, a register plus itself is zero.
    add(zero);
    add(zero);
    store(zero);
  }

  /** Returns the register that holds zero. */
  int zero() {
    return inputs + outputs;
  }

  int output(int row) {
    return inputs + row;
  }

  int temporary() {
    registers = Math.max(registers, nextTemporary + 1);
    return nextTemporary++;
  }

  void releaseTemporaries() {
    nextTemporary = zero() + 1;
  }

  /** Makes room for so many more steps. */
  void reserve(int count) {
    if (length + count > steps.length) {
      steps = Arrays.copyOf(steps, length + count + length / 4);
    }
  }

  void add(int register) {
    reserve(1);
    steps[length++] = register << SOURCE_SHIFT;
  }

  /** Each of these three may follow an {@link #add}. */
  void twice() {
    steps[length - 1] |= DOUBLE;
  }

  void storeAndKeep(int register) {
    steps[length - 1] |= register << TARGET_SHIFT | STORE;
  }

  void store(int register) {
    steps[length - 1] |= register << TARGET_SHIFT | STORE | CLEAR;
  }
}
