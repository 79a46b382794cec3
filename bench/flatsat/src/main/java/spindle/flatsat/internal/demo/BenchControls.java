package spindle.flatsat.internal.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Fault;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.ground.internal.web.DemoControls;

/** Carries what the page asks of the simulation over to the bench's thread. */
final class BenchControls implements DemoControls {
    private static final int MOST_ACTIVE = 32;
    private static final long PATIENCE_SECONDS = 10;

    private final DemoLink link;
    private final Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
    private final Map<String, Fault> injected = new LinkedHashMap<>();
    private @Nullable FaultCatalogue catalogue;
    private volatile List<String> usages = List.of();
    private volatile List<String> active = List.of();

    BenchControls(DemoLink link) {
        this.link = link;
    }

    /** Does what waits, on the bench's thread. */
    void serve(Bench bench) {
        if (catalogue == null) {
            catalogue = new FaultCatalogue(bench);
            usages = catalogue.usages();
        }
        for (Runnable job = jobs.poll(); job != null; job = jobs.poll()) {
            job.run();
        }
    }

    @Override
    public List<String> usages() {
        return usages;
    }

    @Override
    public List<String> active() {
        return active;
    }

    @Override
    public void apply(String line, boolean heal) throws IOException {
        FutureTask<Void> job =
                new FutureTask<>(() -> change(line.toLowerCase(Locale.ROOT).replaceAll("\\s+", " "), heal), null);
        jobs.add(job);
        try {
            job.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IllegalArgumentException(
                    Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        } catch (TimeoutException | InterruptedException e) {
            job.cancel(false);
            throw new IOException("the bench is not running", e);
        }
    }

    @Override
    public boolean passesOnly() {
        return link.passesOnly();
    }

    @Override
    public void setPassesOnly(boolean only) {
        link.setPassesOnly(only);
    }

    @Override
    public boolean skipping() {
        return link.skipping();
    }

    @Override
    public void skipToPass() {
        link.skipToPass();
    }

    private void change(String line, boolean heal) {
        Fault fault = injected.containsKey(line)
                ? injected.get(line)
                : requireNonNull(catalogue).read(line);
        if (heal) {
            fault.heal().run();
            injected.remove(line);
        } else if (injected.size() == MOST_ACTIVE) {
            throw new IllegalArgumentException(MOST_ACTIVE + " faults are in already; heal some");
        } else {
            fault.inject().run();
            if (fault.lasts()) {
                injected.put(line, fault);
            }
        }
        active = List.copyOf(injected.keySet());
    }
}
