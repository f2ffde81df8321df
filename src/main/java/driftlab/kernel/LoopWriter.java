package driftlab.kernel;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the class of one {@link Loop} or {@link TableLoop}. A subclass says how each instruction becomes bytecode. */
abstract class LoopWriter implements Opcodes {
    static final int MEMORY = 1;
    private static final int LANE = 2;
    private static final int END = 3;
    private static final int SHIFT = 4;
    private static final int FIRST_VALUE = 5;

    // The same places, in a loop over a table.
    private static final int TABLE = 2;
    private static final int TABLE_LANE = 3;
    private static final int ENTRY = 4;

    final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final List<Instruction> body;
    final MethodVisitor code;

    private final boolean tabled;

    LoopWriter(String name, List<Instruction> body, boolean tabled) {
        this.tabled = tabled;
        this.body = body;
        type.visit(V17, ACC_PUBLIC | ACC_FINAL, name.replace('.', '/'), null, "java/lang/Object", new String[] {
            Type.getInternalName(tabled ? TableLoop.class : Loop.class)
        });
        MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        code = type.visitMethod(ACC_PUBLIC, "run", tabled ? "([D[II)V" : "([DIII)V", null, null);
    }

    /** Leaves the instruction's value on the stack, or carries out a store. */
    abstract void write(Instruction instruction);

    /** The JVM type of what an instruction gives. */
    abstract Type typeOf(Instruction instruction);

    final byte[] toBytes(int lanesAtOnce) {
        Label top = new Label();
        Label done = new Label();
        if (tabled) {
            code.visitInsn(ICONST_0);
            code.visitVarInsn(ISTORE, ENTRY);
        }
        code.visitLabel(top);
        code.visitVarInsn(ILOAD, tabled ? ENTRY : LANE);
        if (tabled) {
            code.visitVarInsn(ALOAD, TABLE);
            code.visitInsn(ARRAYLENGTH);
        } else {
            code.visitVarInsn(ILOAD, END);
        }
        code.visitJumpInsn(IF_ICMPGE, done);
        for (int i = 0; i < body.size(); i++) {
            write(body.get(i));
            if (body.get(i).op() != Op.STORE) {
                code.visitVarInsn(typeOf(body.get(i)).getOpcode(ISTORE), FIRST_VALUE + 2 * i);
            }
        }
        code.visitIincInsn(tabled ? ENTRY : LANE, tabled ? operands() : lanesAtOnce);
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(done);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        return type.toByteArray();
    }

    private int operands() {
        return 1
                + body.stream()
                        .filter(each -> each.op() == Op.LOAD || each.op() == Op.BROADCAST || each.op() == Op.STORE)
                        .mapToInt(each -> (int) each.immediate())
                        .max()
                        .orElseThrow();
    }

    final void pushInput(Instruction instruction, int which) {
        int index = instruction.inputs().get(which);
        code.visitVarInsn(typeOf(body.get(index)).getOpcode(ILOAD), FIRST_VALUE + 2 * index);
    }

    final void pushInputs(Instruction instruction) {
        for (int which = 0; which < instruction.inputs().size(); which++) {
            pushInput(instruction, which);
        }
    }

    /** Pushes the memory and the index at which the instruction reads or writes it. */
    final void pushAddress(Instruction instruction) {
        code.visitVarInsn(ALOAD, MEMORY);
        if (tabled) {
            code.visitVarInsn(ALOAD, TABLE);
            code.visitVarInsn(ILOAD, ENTRY);
        }
        code.visitLdcInsn((int) instruction.immediate());
        if (tabled) {
            code.visitInsn(IADD);
            code.visitInsn(IALOAD);
        }
        if (instruction.op() == Op.LOAD_SHIFTED) {
            code.visitVarInsn(ILOAD, SHIFT);
            code.visitInsn(IADD);
        }
        if (instruction.op() != Op.BROADCAST) {
            code.visitVarInsn(ILOAD, tabled ? TABLE_LANE : LANE);
            code.visitInsn(IADD);
        }
    }
}
