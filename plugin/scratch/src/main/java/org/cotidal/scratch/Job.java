package org.cotidal.scratch;

import java.time.Duration;
import java.util.function.ObjIntConsumer;

/** An asynchronous execution. */
public record Job(Client client, String statusLocation) {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    public Reply status() {
        return client.get(statusLocation);
    }

    public boolean ended() {
        return isFinal(status());
    }

    /** Waits until the process says that it is at work on a task whose name holds this text. */
    public void awaitTask(String task) {
        Await.until("the task '" + task + "'", PATIENCE, () -> {
            Reply status = status().ok();
            if (status.text().contains("ProcessSucceeded")) {
                throw new IllegalStateException("The process ended without being seen at '" + task + "'");
            }
            String current = status.xpath("//ProcessStarted");
            return !current.isEmpty() && current.contains(task);
        });
    }

    /** Waits for the end; the result, or the report of the failure. */
    public Reply result() {
        return result((task, percent) -> {});
    }

    /** The same, passing on the task and the percentage done each time it asks. */
    public Reply result(ObjIntConsumer<String> progress) {
        Await.until("the process to end", PATIENCE, () -> {
            Reply status = status();
            if (status.text().contains("percentCompleted")) {
                progress.accept(
                        status.xpath("//ProcessStarted"), Integer.parseInt(status.xpath("//@percentCompleted")));
            }
            return isFinal(status);
        });
        Reply status = status();
        return status.failed() ? status : client.get(status.xpath("//Reference/@href"));
    }

    public void cancel() {
        client.get(statusLocation.replace("GetExecutionStatus", "Dismiss"));
    }

    private static boolean isFinal(Reply status) {
        return status.failed() || status.text().contains("ProcessSucceeded");
    }
}
