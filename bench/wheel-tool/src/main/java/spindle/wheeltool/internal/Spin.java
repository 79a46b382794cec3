package spindle.wheeltool.internal;

import com.fazecast.jSerialComm.SerialPort;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheeltool.internal.report.Series;

/** A wheel that a test has in hand. However the test ends, even by a signal, closing ramps the wheel down. */
final class Spin implements Closeable {
    private static final double STEP_SECONDS = 0.05;
    private static final double AT_REST = 1;

    final Wheel wheel;
    final double inertia;
    final double limit;
    final Series measured = new Series("SPEED");

    private final NspMaster master;
    private final PrintWriter err;
    private final double acceleration;
    private final long startNanos;
    private final CountDownLatch down = new CountDownLatch(1);
    private volatile boolean signalled;
    private boolean closing;
    private boolean driven;

    /** Starts the application if need be. Ramps take this fraction of the rated torque. */
    Spin(Wheel wheel, NspMaster master, double torqueFraction, PrintWriter err) throws IOException {
        this.wheel = wheel;
        this.master = master;
        this.err = err;
        wheel.start();
        inertia = wheel.get("INERTIA");
        limit = wheel.get(wheel.model().family() == WheelFamily.RW4 ? "LIMIT_SPEED" : "LIMIT_SPEED1");
        if (!(inertia > 0)) {
            throw new IOException("the wheel's INERTIA is " + inertia + "; restore its parameters first");
        }
        acceleration = torqueFraction * wheel.model().ratedTorqueNm() / inertia;
        startNanos = master.transport().nanos();
        // jSerialComm closes its ports in a hook of its own, but runs these first.
        SerialPort.addShutdownHook(new Thread(this::awaitDown, "wheel down"));
    }

    double seconds() {
        return (master.transport().nanos() - startNanos) / 1e9;
    }

    void say(String progress) {
        err.println(progress);
        err.flush();
    }

    /** Lets a little time pass. This is where a test learns of a signal. */
    void pause(double seconds) throws IOException {
        if (signalled && !closing) {
            throw new InterruptedIOException("interrupted");
        }
        master.pause((long) (seconds * 1e9));
    }

    double speed() throws IOException {
        double speed = wheel.get("SPEED");
        measured.add(seconds(), speed);
        return speed;
    }

    /** Moves the set-point by steps, since hard braking regenerates into the supply. */
    void rampTo(double target) throws IOException {
        if (Math.abs(target) > limit) {
            throw new IllegalArgumentException(
                    Verb.words(target) + " rad/s is over the wheel's limit of " + Verb.words(limit));
        }
        double setpoint = speed();
        if (!Double.isFinite(setpoint)) {
            throw new IOException("the wheel gives no valid SPEED, so its speed cannot be changed safely");
        }
        driven = true;
        double last = seconds();
        do {
            pause(STEP_SECONDS);
            double most = acceleration * Math.min(seconds() - last, 2 * STEP_SECONDS);
            last = seconds();
            setpoint = Math.abs(target - setpoint) <= most ? target : setpoint + Math.copySign(most, target - setpoint);
            wheel.mode("SPEED", setpoint);
            speed();
        } while (setpoint != target);
    }

    /** Ramps to a speed, and returns whether the rotor has come within 2% or 1 rad/s of it in 5 s more. */
    boolean reach(double target) throws IOException {
        rampTo(target);
        double end = seconds() + 5;
        while (seconds() < end) {
            pause(STEP_SECONDS);
            if (Math.abs(speed() - target) <= Math.max(AT_REST, 0.02 * Math.abs(target))) {
                return true;
            }
        }
        return false;
    }

    void require(double target) throws IOException {
        say("ramping to " + Verb.words(target) + " rad/s");
        if (!reach(target)) {
            throw new IOException("the wheel turns at " + Verb.words(speed()) + " rad/s instead of "
                    + Verb.words(target) + "; fault flags: " + Verb.words(wheel.faults()));
        }
    }

    @Override
    public void close() throws IOException {
        closing = true;
        try {
            if (driven) {
                say("stopping the wheel");
                boolean atRest = reach(0);
                wheel.mode("IDLE", 0);
                say(atRest ? "the wheel is at rest" : "the wheel did not stop, and is coasting");
            }
        } catch (IOException e) {
            say("the wheel could not be stopped, and may still be spinning");
            throw e;
        } finally {
            down.countDown();
        }
    }

    private void awaitDown() {
        signalled = true;
        try {
            down.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
