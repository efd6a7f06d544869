package org.cotidal.cli.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.cli.Cotidal;
import org.cotidal.engine.InputException;
import org.cotidal.formats.Json;
import org.cotidal.processes.TidesProcessFactory;
import org.cotidal.styles.ChartStyle;

/** Lists the public and protected types and members of the library modules, outside packages named internal. */
final class JavaInterface {
    private static final List<Class<?>> ONE_OF_EACH_MODULE =
            List.of(InputException.class, Json.class, ChartStyle.class, TidesProcessFactory.class, Cotidal.class);

    private JavaInterface() {}

    static Listing ofThisBuild() {
        return of(ONE_OF_EACH_MODULE.stream()
                .map(JavaInterface::location)
                .distinct()
                .flatMap(location -> classNames(location).stream())
                .filter(name -> !name.contains(".internal.") && !name.endsWith("package-info"))
                .<Class<?>>map(JavaInterface::load)
                .filter(JavaInterface::isVisible)
                .toList());
    }

    static Listing of(List<Class<?>> types) {
        Listing listing = new Listing();
        types.forEach(type -> facts(type).forEach(fact -> listing.add(brief(type.getName()), brief(fact))));
        return listing;
    }

    private static Stream<String> facts(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        boolean open = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(JavaInterface::isVisible));
        List<Method> methods = lineage(type)
                .filter(JavaInterface::isOurs)
                .flatMap(own -> Arrays.stream(own.getDeclaredMethods()))
                .filter(method -> isVisible(method) && !method.getName().matches("equals|hashCode|toString"))
                .toList();
        return Stream.of(
                        Stream.of(kind),
                        Stream.of("can be extended").filter(unused -> open),
                        lineage(type)
                                .filter(parent -> parent != type && isVisible(parent))
                                .filter(
                                        parent -> !parent.getName()
                                                .matches(
                                                        "java\\.lang\\.(Object|Record|Enum|Comparable|constant\\..*)|.*Serializable"))
                                .map(parent -> "extends " + parent.getName()),
                        Arrays.stream(type.getDeclaredConstructors())
                                .filter(JavaInterface::isVisible)
                                .map(constructor -> modifiers(constructor) + "new" + parameters(constructor)),
                        lineage(type)
                                .filter(JavaInterface::isOurs)
                                .flatMap(own -> Arrays.stream(own.getDeclaredFields()))
                                .filter(JavaInterface::isVisible)
                                .map(JavaInterface::describe),
                        methods.stream().map(JavaInterface::describe),
                        Arrays.stream(type.getMethods())
                                .filter(method -> open && Modifier.isAbstract(method.getModifiers()))
                                .map(method -> Listing.DEMAND + method.getName() + parameters(method)))
                .flatMap(facts -> facts);
    }

    /** A type and all that it extends or implements. */
    private static Stream<Class<?>> lineage(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(JavaInterface::lineage));
    }

    private static String describe(Field field) {
        return modifiers(field) + field.getName() + ": "
                + field.getGenericType().getTypeName();
    }

    private static String describe(Method method) {
        return modifiers(method) + method.getName() + parameters(method) + ": "
                + method.getGenericReturnType().getTypeName();
    }

    private static String modifiers(Member member) {
        String words = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return words.isEmpty() ? "" : words + " ";
    }

    private static String parameters(Executable code) {
        List<Type> checked = Arrays.stream(code.getGenericExceptionTypes())
                .filter(thrown -> !(thrown instanceof Class<?> plain && RuntimeException.class.isAssignableFrom(plain)))
                .toList();
        String names = names(List.of(code.getGenericParameterTypes()));
        return "(" + (code.isVarArgs() ? names.replaceFirst("\\[]$", "...") : names) + ")"
                + (checked.isEmpty() ? "" : " throws " + names(checked));
    }

    private static String names(List<Type> types) {
        return types.stream().map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static String brief(String text) {
        return text.replaceAll("\\b(java\\.(lang|util)\\.(?=[A-Z])|org\\.cotidal\\.)", "");
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.cotidal.");
    }

    /** No program outside can call a method whose parameters it cannot make, as with many a process's {@code execute}. */
    private static boolean isVisible(Member member) {
        if (member instanceof Executable code
                && !Arrays.stream(code.getParameterTypes()).allMatch(JavaInterface::isVisible)) {
            return false;
        }
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Path location(Class<?> type) {
        try {
            return Path.of(Objects.requireNonNull(type.getProtectionDomain().getCodeSource())
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    /** A module is a folder of classes or a jar, as far as the build has come. */
    private static List<String> classNames(Path location) {
        try (FileSystem jar = Files.isDirectory(location) ? null : FileSystems.newFileSystem(location)) {
            Path root = jar == null ? location : jar.getPath("/");
            try (Stream<Path> files = Files.walk(root)) {
                return files.map(file -> root.relativize(file).toString())
                        .filter(name -> name.endsWith(".class"))
                        .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                        .toList();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, JavaInterface.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
