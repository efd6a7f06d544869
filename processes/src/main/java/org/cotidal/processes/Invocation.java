package org.cotidal.processes;

import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.heap.Heap;
import org.cotidal.processes.internal.input.Input;
import org.cotidal.processes.internal.input.ListenerProgress;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/**
 * Calls a process's {@code execute} method. Beyond the annotated inputs that GeoTools knows, that method may take
 * {@link Access}, {@link Progress}, and records of annotated inputs, which let processes share a group of inputs.
 */
final class Invocation {
    private final Method execute;

    Invocation(Method execute) {
        this.execute = execute;
    }

    Map<String, Parameter<?>> inputs() {
        Map<String, Parameter<?>> inputs = new LinkedHashMap<>();
        describe(execute, inputs);
        return inputs;
    }

    /** Runs the process, then closes its uploads. Whatever a user can mend comes out as a plain message. */
    Map<String, Object> run(Object bean, Map<String, Object> values, @Nullable ProgressListener listener) {
        Progress progress = listener == null ? Progress.NONE : new ListenerProgress(listener);
        Heap.Account memory = Heap.SHARED.open(progress);
        Access access = Access.current();
        try (memory) {
            Object result = execute.invoke(bean, arguments(execute, values, access, progress));
            return Map.of(execute.getAnnotation(DescribeResult.class).name(), result);
        } catch (InvocationTargetException e) {
            throw failure(e.getTargetException());
        } catch (ReflectiveOperationException | InputException e) {
            throw failure(e);
        } finally {
            access.end();
            values.values().stream()
                    .filter(Upload.class::isInstance)
                    .map(Upload.class::cast)
                    .forEach(Upload::close);
        }
    }

    private static ProcessException failure(Throwable cause) {
        if (cause instanceof InputException || cause instanceof CancellationException) {
            // No cause: GeoServer would append the messages of the whole chain.
            return new ProcessException(cause.getMessage());
        }
        if (cause instanceof OutOfMemoryError) {
            return new ProcessException("The Java heap is too small for this request. Ask for less, or raise -Xmx.");
        }
        return new ProcessException(
                cause instanceof UncheckedIOException ? cause.getMessage() : cause.toString(), cause);
    }

    private static void describe(Executable code, Map<String, Parameter<?>> inputs) {
        for (java.lang.reflect.Parameter parameter : code.getParameters()) {
            DescribeParameter annotation = parameter.getAnnotation(DescribeParameter.class);
            if (annotation != null) {
                inputs.put(annotation.name(), new Input(annotation, parameter.getType()).describe());
            } else if (parameter.getType().isRecord()) {
                describe(constructor(parameter.getType()), inputs);
            }
        }
    }

    private static @Nullable Object[] arguments(
            Executable code, Map<String, Object> values, Access access, Progress progress)
            throws ReflectiveOperationException {
        List<@Nullable Object> arguments = new ArrayList<>();
        for (java.lang.reflect.Parameter parameter : code.getParameters()) {
            DescribeParameter annotation = parameter.getAnnotation(DescribeParameter.class);
            Class<?> type = parameter.getType();
            if (annotation != null) {
                arguments.add(new Input(annotation, type).convert(values.get(annotation.name())));
            } else if (type == Progress.class) {
                arguments.add(progress);
            } else if (type == Access.class) {
                arguments.add(access);
            } else {
                Constructor<?> group = constructor(type);
                arguments.add(group.newInstance(arguments(group, values, access, progress)));
            }
        }
        return arguments.toArray();
    }

    /** A group of inputs is a record with no constructor but its canonical one. */
    private static Constructor<?> constructor(Class<?> group) {
        return group.getDeclaredConstructors()[0];
    }
}
