package driftlab.kernel;

import java.util.List;
import org.objectweb.asm.Type;

/** Writes a loop of Vector API calls. Only this bytecode names the incubator module, so the build does not need it. */
final class VectorLoopWriter extends LoopWriter {
    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    private static final String LONGS = API + "LongVector";
    private static final String VECTOR = "L" + API + "Vector;";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String MASK = "L" + API + "VectorMask;";

    VectorLoopWriter(String name, List<Instruction> body) {
        super(name, body);
    }

    @Override
    Type typeOf(Instruction instruction) {
        return Type.getObjectType(instruction.op().givesLong() ? LONGS : DOUBLES);
    }

    @Override
    void write(Instruction instruction) {
        switch (instruction.op()) {
            case CONSTANT ->
                create(
                        instruction,
                        "broadcast",
                        "D",
                        () -> code.visitLdcInsn(Double.longBitsToDouble(instruction.immediate())));
            case LONG_CONSTANT ->
                create(instruction, "broadcast", "J", () -> code.visitLdcInsn(instruction.immediate()));
            case LOAD, LOAD_SHIFTED -> create(instruction, "fromArray", "[DI", () -> pushAddress(instruction));
            case BROADCAST ->
                create(instruction, "broadcast", "D", () -> {
                    pushAddress(instruction);
                    code.visitInsn(DALOAD);
                });
            case STORE -> {
                pushInputs(instruction);
                pushAddress(instruction);
                code.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
            }
            case ADD, LONG_ADD -> lanewise(instruction, "ADD", "Associative");
            case MULTIPLY -> lanewise(instruction, "MUL", "Associative");
            case MIN, MAX, AND, OR, XOR ->
                lanewise(instruction, instruction.op().name(), "Associative");
            case SUBTRACT -> lanewise(instruction, "SUB", "Binary");
            case DIVIDE -> lanewise(instruction, "DIV", "Binary");
            case SHIFT_LEFT -> lanewise(instruction, "LSHL", "Binary");
            case SHIFT_RIGHT -> lanewise(instruction, "LSHR", "Binary");
            case NEGATE -> lanewise(instruction, "NEG", "Unary");
            case SQRT, ABS -> lanewise(instruction, instruction.op().name(), "Unary");
            case FMA -> lanewise(instruction, "FMA", "Ternary");
            case FROM_BITS -> reinterpret(instruction, LONGS, "reinterpretAsDoubles");
            case TO_BITS -> reinterpret(instruction, DOUBLES, "reinterpretAsLongs");
            case IF_LESS -> select(instruction, "LT");
            case IF_LESS_OR_EQUAL -> select(instruction, "LE");
            case IF_EQUAL -> select(instruction, "EQ");
        }
    }

    private void create(Instruction instruction, String method, String parameters, Runnable pushArguments) {
        Type type = typeOf(instruction);
        code.visitFieldInsn(GETSTATIC, type.getInternalName(), "SPECIES_PREFERRED", SPECIES);
        pushArguments.run();
        code.visitMethodInsn(
                INVOKESTATIC, type.getInternalName(), method, "(" + SPECIES + parameters + ")" + type, false);
    }

    private void lanewise(Instruction instruction, String operator, String kind) {
        pushInput(instruction, 0);
        pushOperator(operator, kind);
        StringBuilder parameters = new StringBuilder(operatorType(kind.equals("Associative") ? "Binary" : kind));
        for (int which = 1; which < instruction.inputs().size(); which++) {
            pushInput(instruction, which);
            parameters.append(VECTOR);
        }
        if (instruction.op() == Op.SHIFT_LEFT || instruction.op() == Op.SHIFT_RIGHT) {
            code.visitLdcInsn(instruction.immediate());
            parameters.append('J');
        }
        Type type = typeOf(instruction);
        code.visitMethodInsn(INVOKEVIRTUAL, type.getInternalName(), "lanewise", "(" + parameters + ")" + type, false);
    }

    private void reinterpret(Instruction instruction, String owner, String method) {
        pushInputs(instruction);
        code.visitMethodInsn(INVOKEVIRTUAL, owner, method, "()" + typeOf(instruction), false);
    }

    private void select(Instruction instruction, String comparison) {
        pushInput(instruction, 3);
        pushInput(instruction, 2);
        pushInput(instruction, 0);
        pushOperator(comparison, "Comparison");
        pushInput(instruction, 1);
        code.visitMethodInsn(
                INVOKEVIRTUAL, DOUBLES, "compare", "(" + operatorType("Comparison") + VECTOR + ")" + MASK, false);
        code.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "blend", "(" + VECTOR + MASK + ")" + typeOf(instruction), false);
    }

    private void pushOperator(String operator, String kind) {
        code.visitFieldInsn(GETSTATIC, API + "VectorOperators", operator, operatorType(kind));
    }

    private static String operatorType(String kind) {
        return "L" + API + "VectorOperators$" + kind + ";";
    }
}
