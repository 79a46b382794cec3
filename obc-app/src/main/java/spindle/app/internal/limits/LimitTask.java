package spindle.app.internal.limits;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.OperationsConfig;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Services;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Limit;
import spindle.telemetry.internal.LimitMonitor;
import spindle.telemetry.internal.Severity;

/** Holds channels against their limits, and starts a sequence when one changes colour. */
final class LimitTask implements Task {
    private final TaskContext task;
    private final Services services;
    private final Dispatcher dispatcher;
    private final Map<String, Watch> watches = new LinkedHashMap<>();
    private final Map<Limit.State, EventType> changes = new EnumMap<>(Limit.State.class);
    private final EventType problem;

    LimitTask(TaskContext task, Services services, Dispatcher dispatcher) {
        this.task = task;
        this.services = services;
        this.dispatcher = dispatcher;
        Dictionary dictionary = services.dictionary();
        declare(Limit.State.GREEN, Severity.INFO, "A channel is back within its limits");
        declare(Limit.State.YELLOW, Severity.WARNING, "A channel is beyond a yellow limit");
        declare(Limit.State.RED, Severity.ERROR, "A channel is beyond a red limit");
        declare(Limit.State.STALE, Severity.WARNING, "A monitored channel has been invalid for too long");
        problem = dictionary.event(
                "limit.problem",
                Severity.ERROR,
                "A limit monitor cannot check its channel or start its sequence",
                "limit",
                "reason");
        services.config().operations().monitors().forEach((name, monitor) -> {
            watches.put(name, new Watch());
            dictionary.limit(monitor.limit());
            dictionary.text(
                    "limit." + name,
                    "GREEN, YELLOW, RED or STALE",
                    () -> Optional.ofNullable(watches.get(name))
                            .map(watch -> watch.monitor.state().name())
                            .orElse(null));
        });
        dictionary.command(
                "limit reset",
                List.of(),
                "Resets each limit monitor's count of the sequences that it has started",
                values -> {
                    watches.values().forEach(watch -> watch.starts = 0);
                    return watches.size() + " monitors have been reset";
                });
    }

    @Override
    public void step() {
        // A monitor that `param set` adds works at once. Only its own channel waits for the next start's dictionary.
        Map<String, OperationsConfig.Monitor> monitors =
                services.config().operations().monitors();
        watches.keySet().retainAll(monitors.keySet());
        monitors.forEach((name, settings) ->
                watches.computeIfAbsent(name, key -> new Watch()).step(settings));
    }

    private void declare(Limit.State state, Severity severity, String description) {
        changes.put(
                state,
                services.dictionary()
                        .event(
                                "limit." + state.name().toLowerCase(Locale.ROOT),
                                severity,
                                description,
                                "limit",
                                "channel",
                                "value"));
    }

    private final class Watch {
        final LimitMonitor monitor = new LimitMonitor(task.nanos());
        int starts;

        private String channel = "";
        private Supplier<? extends @Nullable Object> source = () -> null;

        void step(OperationsConfig.Monitor settings) {
            Limit limit = settings.limit();
            if (!channel.equals(limit.channel())) {
                find(limit);
            }
            if (services.config().survival().ignored().stream().anyMatch(sensor -> sensor.feeds(channel))) {
                return;
            }
            double value = Dictionary.number(source.get());
            Limit.State was = monitor.state();
            Limit.State state = monitor.step(limit, value, task.nanos());
            if (state != was) {
                requireNonNull(changes.get(state)).raise(limit.name(), channel, Double.isNaN(value) ? null : value);
                Optional.ofNullable(settings.sequences().get(state))
                        .ifPresent(sequence -> start(limit.name(), sequence, settings.mostStarts()));
            }
        }

        private void find(Limit limit) {
            channel = limit.channel();
            List<String> known = services.dictionary().channels().stream()
                    .filter(each -> each.type() != Channel.Type.TEXT)
                    .map(Channel::name)
                    .toList();
            Optional<String> name =
                    known.stream().filter(channel::equalsIgnoreCase).findFirst();
            source = name.flatMap(services.dictionary()::reader).orElse(() -> null);
            if (name.isEmpty()) {
                problem.raise(
                        limit.name(),
                        "there is no number or flag channel named " + channel
                                + Spelling.nearest(channel, known)
                                        .map(near -> "; did you mean " + near + "?")
                                        .orElse(""));
            }
        }

        private void start(String name, String sequence, int mostStarts) {
            if (starts < mostStarts) {
                starts++;
                dispatcher.run("limit " + name, "sequence start " + sequence, (status, words) -> {});
            } else {
                problem.raise(name, "it has started " + starts + " sequences, and starts no more until `limit reset`");
            }
        }
    }
}
