package driftlab.kernel;

import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes a loop of Vector API calls. Only this bytecode names the incubator module, so the build does not need it. */
final class VectorLoopWriter extends LoopWriter {
    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    private static final String LONGS = API + "LongVector";
    private static final String VECTOR = "L" + API + "Vector;";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String MASK = "L" + API + "VectorMask;";

    private static final String CLASS = "Ljava/lang/Class;";

    private final String owner;

    VectorLoopWriter(String name, List<Instruction> body, boolean tabled) {
        super(name, body, tabled);
        owner = name.replace('.', '/');
        MethodVisitor statics = type.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        for (String vectors : List.of(DOUBLES, LONGS)) {
            type.visitField(ACC_STATIC | ACC_FINAL, exactClassField(vectors), CLASS, null, null);
            statics.visitFieldInsn(GETSTATIC, vectors, "SPECIES_PREFERRED", SPECIES);
            statics.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", "vectorType", "()" + CLASS, true);
            statics.visitFieldInsn(PUTSTATIC, owner, exactClassField(vectors), CLASS);
        }
        statics.visitInsn(RETURN);
        statics.visitMaxs(0, 0);
    }

    @Override
    Type typeOf(Instruction instruction) {
        return Type.getObjectType(instruction.op().givesLong() ? LONGS : DOUBLES);
    }

    /**
     * Casts each value to its exact class, which costs nothing once compiled. Without that the JIT must learn the class
     * from the library's profiles, and when those are not ready it leaves a virtual call that allocates for good.
     */
    @Override
    void write(Instruction instruction) {
        if (instruction.op() == Op.STORE) {
            compute(instruction);
            return;
        }
        String vectors = typeOf(instruction).getInternalName();
        code.visitFieldInsn(GETSTATIC, owner, exactClassField(vectors), CLASS);
        compute(instruction);
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
        code.visitTypeInsn(CHECKCAST, vectors);
    }

    private static String exactClassField(String vectors) {
        return "exact" + vectors.substring(API.length());
    }

    private void compute(Instruction instruction) {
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
        Type result = typeOf(instruction);
        code.visitFieldInsn(GETSTATIC, result.getInternalName(), "SPECIES_PREFERRED", SPECIES);
        pushArguments.run();
        code.visitMethodInsn(
                INVOKESTATIC, result.getInternalName(), method, "(" + SPECIES + parameters + ")" + result, false);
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
        Type result = typeOf(instruction);
        code.visitMethodInsn(
                INVOKEVIRTUAL, result.getInternalName(), "lanewise", "(" + parameters + ")" + result, false);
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
