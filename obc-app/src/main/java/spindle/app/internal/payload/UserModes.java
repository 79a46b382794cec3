package spindle.app.internal.payload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spindle.app.Modes;
import spindle.app.PayloadMode;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.SpacecraftMode;
import spindle.app.internal.runtime.Components;
import spindle.modes.internal.Action;
import spindle.modes.internal.ModeRow;
import spindle.modes.internal.PayloadTable;

/** The modes as other components see them, and the code that users have given to theirs. */
final class UserModes implements Modes {
    private final Services services;
    private final SpacecraftMode spacecraft;
    private final Components components;
    private final Map<String, Supplier<PayloadMode>> factories = new HashMap<>();
    private final List<Consumer<Change>> listeners = new ArrayList<>();
    private String payload = PayloadTable.IDLE;

    UserModes(Services services, SpacecraftMode spacecraft, Components components) {
        this.services = services;
        this.spacecraft = spacecraft;
        this.components = components;
        services.hooks()
                .installed
                .add(
                        () -> custom().filter(name -> !factories.containsKey(name))
                                .forEach(
                                        name -> components.report(
                                                "payload.modes." + name
                                                        + ".action is \"custom\", and no extension defines that mode; is its jar on OBC_CLASSPATH?")));
    }

    @Override
    public String spacecraft() {
        return spacecraft.state().mode().name();
    }

    @Override
    public String payload() {
        return payload;
    }

    @Override
    public void onSpacecraftChange(Consumer<Change> listener) {
        spacecraft.onChange(guarded(listener));
    }

    @Override
    public void onPayloadChange(Consumer<Change> listener) {
        listeners.add(guarded(listener));
    }

    @Override
    public void define(String name, Supplier<PayloadMode> factory) {
        String mode = name.toUpperCase(Locale.ROOT);
        if (custom().noneMatch(mode::equals)) {
            throw new IllegalArgumentException("the mode " + mode + " needs the table [payload.modes." + mode
                    + "], with an id and action = \"custom\"");
        }
        if (factories.putIfAbsent(mode, factory) != null) {
            throw new IllegalArgumentException("the mode " + mode + " is defined twice");
        }
    }

    /** Returns the control of one run of a custom mode. */
    UserControl control(String mode, AttitudeControl adcs) {
        return new UserControl(
                mode,
                factories.getOrDefault(mode, () -> step -> step.fail("no extension defines it")),
                adcs,
                components);
    }

    void changed(Change change) {
        payload = change.to();
        listeners.forEach(listener -> listener.accept(change));
    }

    private Stream<String> custom() {
        return services.config().payload().modes().stream()
                .filter(row -> row.spec().action() == Action.CUSTOM)
                .map(ModeRow::name);
    }

    private Consumer<Change> guarded(Consumer<Change> listener) {
        return change -> components.guarded("a listener to the modes", () -> listener.accept(change));
    }
}
