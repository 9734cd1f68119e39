package mandelreel.pixel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes several bytes of an array as one number, the lowest first, at any index. */
public final class Bytes {
  // A one in each byte of a long, and in each pair of bytes.
  public static final long EACH_BYTE = 0x0101010101010101L;
  public static final long EACH_SHORT = 0x0001000100010001L;

  private static final VarHandle LONGS = view(long[].class);
  private static final VarHandle INTS = view(int[].class);

  private Bytes() {}

  private static VarHandle view(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.LITTLE_ENDIAN);
  }

  public static long load(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void store(byte[] bytes, int at, long eight) {
    LONGS.set(bytes, at, eight);
  }

  public static int loadFour(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  public static void storeFour(byte[] bytes, int at, int four) {
    INTS.set(bytes, at, four);
  }
}
