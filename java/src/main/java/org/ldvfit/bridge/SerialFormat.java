package org.ldvfit.bridge;

/**
 * The codes of R's serialize(xdr = FALSE, version = 2), which "R Internals" describes under
 * "Serialization Formats". After a header, each vector is its type, its length and its elements, in
 * the machine's byte order. Requests and replies hold no attributes.
 */
final class SerialFormat {
  static final int STRING = 9;
  static final int LOGICALS = 10;
  static final int INTEGERS = 13;
  static final int DOUBLES = 14;
  static final int STRINGS = 16;
  static final int LIST = 19;

  /** The bits above these hold flags, such as a string's encoding. */
  static final int TYPE_MASK = 0xFF;

  static final int UTF8_FLAG = 1 << 15;
  static final int MISSING_STRING_LENGTH = -1;

  /** The header: this mark, the format's version, and the versions of R that wrote and can read. */
  static final String BINARY_MARK = "B\n";

  static final int VERSION = 2;
  static final int R_2_3_0 = 0x020300;
  static final int HEADER_BYTES = 14;

  private SerialFormat() {}
}
