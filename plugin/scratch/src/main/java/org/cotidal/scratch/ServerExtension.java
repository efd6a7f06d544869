package org.cotidal.scratch;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Starts the shared server when it is first asked for; JUnit closes it after the last class. */
final class ServerExtension implements ExecutionCondition, ParameterResolver {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (Distribution.find().isPresent()) {
            return ConditionEvaluationResult.enabled("GEOSERVER_HOME is set");
        }
        String reason = context.getDisplayName() + " DID NOT RUN: set GEOSERVER_HOME to a GeoServer with WPS.";
        System.err.println("*** SERVER TEST " + reason);
        return ConditionEvaluationResult.disabled(reason);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == ScratchServer.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(ScratchServer.class, type -> ScratchServer.forTest(), ScratchServer.class);
    }
}
