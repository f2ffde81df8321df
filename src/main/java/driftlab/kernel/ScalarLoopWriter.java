package driftlab.kernel;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes a loop that takes one lane at a time. */
final class ScalarLoopWriter extends LoopWriter {
    ScalarLoopWriter(String name, List<Instruction> body, boolean tabled) {
        super(name, body, tabled);
    }

    @Override
    Type typeOf(Instruction instruction) {
        return instruction.op().givesLong() ? Type.LONG_TYPE : Type.DOUBLE_TYPE;
    }

    @Override
    void write(Instruction instruction) {
        switch (instruction.op()) {
            case CONSTANT -> code.visitLdcInsn(Double.longBitsToDouble(instruction.immediate()));
            case LONG_CONSTANT -> code.visitLdcInsn(instruction.immediate());
            case LOAD, LOAD_SHIFTED, BROADCAST -> {
                pushAddress(instruction);
                code.visitInsn(DALOAD);
            }
            case STORE -> {
                pushAddress(instruction);
                operate(instruction, DASTORE);
            }
            case ADD -> operate(instruction, DADD);
            case SUBTRACT -> operate(instruction, DSUB);
            case MULTIPLY -> operate(instruction, DMUL);
            case DIVIDE -> operate(instruction, DDIV);
            case NEGATE -> operate(instruction, DNEG);
            case LONG_ADD -> operate(instruction, LADD);
            case AND -> operate(instruction, LAND);
            case OR -> operate(instruction, LOR);
            case XOR -> operate(instruction, LXOR);
            case MIN -> call(instruction, "Math", "min", "(DD)D");
            case MAX -> call(instruction, "Math", "max", "(DD)D");
            case SQRT -> call(instruction, "Math", "sqrt", "(D)D");
            case ABS -> call(instruction, "Math", "abs", "(D)D");
            case FMA -> {
                pushInputs(instruction);
                Class<?> owner = Backend.hasFma() ? Math.class : EmulatedFma.class;
                code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), "fma", "(DDD)D", false);
            }
            case FROM_BITS -> call(instruction, "Double", "longBitsToDouble", "(J)D");
            case TO_BITS -> call(instruction, "Double", "doubleToRawLongBits", "(D)J");
            case SHIFT_LEFT, SHIFT_RIGHT -> {
                pushInputs(instruction);
                code.visitLdcInsn((int) instruction.immediate());
                code.visitInsn(instruction.op() == Op.SHIFT_LEFT ? LSHL : LUSHR);
            }
            case IF_LESS -> select(instruction, IFGE);
            case IF_LESS_OR_EQUAL -> select(instruction, IFGT);
            case IF_EQUAL -> select(instruction, IFNE);
        }
    }

    private void operate(Instruction instruction, int opcode) {
        pushInputs(instruction);
        code.visitInsn(opcode);
    }

    private void call(Instruction instruction, String owner, String method, String descriptor) {
        pushInputs(instruction);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/" + owner, method, descriptor, false);
    }

    private void select(Instruction instruction, int jumpIfFalse) {
        Label otherwise = new Label();
        Label end = new Label();
        pushInput(instruction, 0);
        pushInput(instruction, 1);
        // DCMPG takes NaN to be greater, so that every test of it is false.
        code.visitInsn(DCMPG);
        code.visitJumpInsn(jumpIfFalse, otherwise);
        pushInput(instruction, 2);
        code.visitJumpInsn(GOTO, end);
        code.visitLabel(otherwise);
        pushInput(instruction, 3);
        code.visitLabel(end);
    }
}
