package driftlab.kernel;

/** The kernel's operations. IEEE 754 fixes the result of each, so vector and scalar code give the same bits. */
enum Op {
    CONSTANT,
    /** Reads a row. */
    LOAD,
    /** Reads one of two neighbouring rows, as the caller's shift says. */
    LOAD_SHIFTED,
    /** Reads one cell for all lanes. */
    BROADCAST,
    STORE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    SQRT,
    NEGATE,
    ABS,
    FMA,
    /** Compares its first two inputs, and gives the third if that holds and the fourth if not. */
    IF_LESS,
    IF_LESS_OR_EQUAL,
    IF_EQUAL,
    FROM_BITS,
    TO_BITS,
    LONG_CONSTANT,
    LONG_ADD,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT;

    boolean givesLong() {
        return compareTo(TO_BITS) >= 0;
    }
}
