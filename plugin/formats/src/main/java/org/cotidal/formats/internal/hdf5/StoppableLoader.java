package org.cotidal.formats.internal.hdf5;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads the netCDF library with a call of {@link Watchdog#checkpoint} before every backward jump, so that each of its
 * loops can be ended. Java has no other way to stop a thread, and a process of its own for each file would cost more
 * than reading it. The classes that call the library are loaded here too, unchanged, so that they link to this copy.
 */
final class StoppableLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    static final StoppableLoader INSTANCE = new StoppableLoader();

    /** Taken from a class, since the plugin's jar renames the library's packages. */
    private static final String LIBRARY = ucar.ma2.Array.class.getName().replace("ma2.Array", "");

    private StoppableLoader() {
        super("cotidal-netcdf", StoppableLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean library = name.startsWith(LIBRARY);
        if (!library
                && Stream.of(UnidataReader.class, Hdf5Bytes.class)
                        .map(Class::getName)
                        .noneMatch(name::startsWith)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] code = library ? withCheckpoints(in.readAllBytes()) : in.readAllBytes();
                return defineClass(name, code, 0, code.length, StoppableLoader.class.getProtectionDomain());
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    /** The call takes and leaves nothing, so the stack sizes and frames stay as they are. */
    private static byte[] withCheckpoints(byte[] code) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor rewriter = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] exceptions) {
                return new Checkpoints(super.visitMethod(access, name, descriptor, signature, exceptions));
            }
        };
        new ClassReader(code).accept(rewriter, 0);
        return writer.toByteArray();
    }

    private static final class Checkpoints extends MethodVisitor {
        private final Set<Label> behind = new HashSet<>();

        Checkpoints(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitLabel(Label label) {
            behind.add(label);
            super.visitLabel(label);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            checkIfBackward(target);
            super.visitJumpInsn(opcode, target);
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
            checkIfBackward(otherwise, targets);
            super.visitTableSwitchInsn(min, max, otherwise, targets);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
            checkIfBackward(otherwise, targets);
            super.visitLookupSwitchInsn(otherwise, keys, targets);
        }

        private void checkIfBackward(Label target, Label... more) {
            if (behind.contains(target) || Stream.of(more).anyMatch(behind::contains)) {
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC, Type.getInternalName(Watchdog.class), "checkpoint", "()V", false);
            }
        }
    }
}
