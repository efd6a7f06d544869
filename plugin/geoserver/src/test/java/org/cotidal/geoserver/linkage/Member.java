package org.cotidal.geoserver.linkage;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * A field, method or constructor as the JVM links it, or with an empty name a type alone.
 *
 * @param owner an internal name, such as {@code java/util/List}
 * @param inInterface whether the owner is an interface, which a call to it depends on; null where nothing does
 */
record Member(String owner, String name, String descriptor, boolean isStatic, Boolean inInterface) {
    static Member type(String name) {
        return new Member(name, "", "", false, null);
    }

    /** Every type that a class names, and every member that its code uses. */
    static Set<Member> usedBy(byte[] bytecode) {
        Set<Member> used = new HashSet<>();
        MethodVisitor code = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean inInterface) {
                used.add(new Member(owner, name, descriptor, opcode == Opcodes.INVOKESTATIC, inInterface));
            }

            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                used.add(new Member(owner, name, descriptor, opcode <= Opcodes.PUTSTATIC, null));
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                    if (argument instanceof Handle target) {
                        boolean isStatic = target.getTag() == Opcodes.H_INVOKESTATIC;
                        used.add(new Member(
                                target.getOwner(), target.getName(), target.getDesc(), isStatic, target.isInterface()));
                    }
                }
            }
        };
        ClassVisitor methods = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] thrown) {
                return code;
            }
        };
        Remapper types = new Remapper() {
            @Override
            public String map(String name) {
                used.add(type(name));
                return name;
            }
        };
        new ClassReader(bytecode).accept(new ClassRemapper(methods, types), 0);
        return used;
    }

    /** A class and what it declares, but for private members, the compiler's own and the default constructor. */
    static Set<Member> declaredBy(byte[] bytecode) {
        ClassReader reader = new ClassReader(bytecode);
        String owner = reader.getClassName();
        boolean inInterface = (reader.getAccess() & Opcodes.ACC_INTERFACE) != 0;
        Set<Member> declared = new HashSet<>(Set.of(new Member(owner, "", "", false, inInterface)));
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] thrown) {
                        add(access, name, descriptor);
                        return null;
                    }

                    @Override
                    public FieldVisitor visitField(
                            int access, String name, String descriptor, String signature, Object value) {
                        add(access, name, descriptor);
                        return null;
                    }

                    private void add(int access, String name, String descriptor) {
                        if ((access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == 0
                                && !(name.startsWith("<") && descriptor.equals("()V"))) {
                            declared.add(new Member(
                                    owner, name, descriptor, (access & Opcodes.ACC_STATIC) != 0, inInterface));
                        }
                    }
                },
                ClassReader.SKIP_CODE);
        return declared;
    }
}
