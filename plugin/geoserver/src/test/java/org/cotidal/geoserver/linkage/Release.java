package org.cotidal.geoserver.linkage;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The types of one GeoServer release, as the Java compiler sees them in jars or sources. No code is run or built. */
final class Release {
    private final Elements elements;
    private final Types types;

    /** Where a type is in both, its source is taken. */
    Release(List<Path> jars, List<Path> sourceRoots) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, jars);
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, sourceRoots);
        JavacTask task = (JavacTask)
                compiler.getTask(null, files, diagnostic -> {}, List.of("-proc:none", "-Xprefer:source"), null, null);
        elements = task.getElements();
        types = task.getTypes();
    }

    boolean has(Member member) {
        TypeElement owner = find(member.owner());
        if (owner == null
                || (member.inInterface() != null
                        && member.inInterface() != owner.getKind().isInterface())) {
            return false;
        }
        return member.name().isEmpty()
                || lineage(owner)
                        .limit(member.name().equals("<init>") ? 1 : Long.MAX_VALUE)
                        .flatMap(type -> type.getEnclosedElements().stream())
                        .filter(element -> element.getSimpleName().contentEquals(member.name()))
                        .anyMatch(element -> isVisible(element)
                                && element.getModifiers().contains(Modifier.STATIC) == member.isStatic()
                                && descriptor(element).equals(member.descriptor()));
    }

    /** Whether a type extends or implements another, at any remove. */
    boolean isSubtype(String name, String parent) {
        return lineage(find(name)).anyMatch(type -> internalName(type).equals(parent));
    }

    /** The abstract methods that a class inherits and does not implement. */
    List<String> unimplemented(String name) {
        TypeElement type = find(name);
        if (type == null || type.getModifiers().contains(Modifier.ABSTRACT)) {
            return List.of();
        }
        Map<Boolean, List<ExecutableElement>> byAbstract = lineage(type)
                .flatMap(parent -> ElementFilter.methodsIn(parent.getEnclosedElements()).stream())
                .collect(Collectors.partitioningBy(
                        method -> method.getModifiers().contains(Modifier.ABSTRACT)));
        return byAbstract.get(true).stream()
                .filter(needed -> byAbstract.get(false).stream()
                        .noneMatch(given -> given.getSimpleName().equals(needed.getSimpleName())
                                && (descriptor(given).equals(descriptor(needed))
                                        || elements.overrides(given, needed, type))))
                .map(method -> name + " lacks " + method)
                .toList();
    }

    private TypeElement find(String internalName) {
        return elements.getTypeElement(internalName.replace('/', '.').replace('$', '.'));
    }

    private Stream<TypeElement> lineage(TypeElement type) {
        return Stream.concat(
                Stream.of(type),
                types.directSupertypes(type.asType()).stream()
                        .flatMap(parent -> lineage((TypeElement) types.asElement(parent))));
    }

    private static boolean isVisible(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
    }

    private String descriptor(Element element) {
        if (element instanceof ExecutableElement method) {
            return method.getParameters().stream()
                            .map(parameter -> descriptor(parameter.asType()))
                            .collect(Collectors.joining("", "(", ")"))
                    + (element.getKind() == ElementKind.CONSTRUCTOR ? "V" : descriptor(method.getReturnType()));
        }
        return descriptor(element.asType());
    }

    private String descriptor(TypeMirror generic) {
        TypeMirror type = types.erasure(generic);
        return switch (type.getKind()) {
            case ARRAY -> "[" + descriptor(((ArrayType) type).getComponentType());
            case DECLARED, ERROR -> "L" + internalName((TypeElement) ((DeclaredType) type).asElement()) + ";";
            case BOOLEAN -> "Z";
            case LONG -> "J";
            default -> type.getKind().name().substring(0, 1);
        };
    }

    private String internalName(TypeElement type) {
        return elements.getBinaryName(type).toString().replace('.', '/');
    }
}
