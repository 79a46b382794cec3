package spindle.app.internal.runtime;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spindle.app.Durable;
import spindle.app.Result;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.storage.internal.Fields;

/** A component's record, kept as the stored record {@code user-NAME} with one field for each of its components. */
final class DurableValue<R extends Record> implements Durable<R> {
    private static final int LONGEST_BYTES = 64 * 1024;

    private final String name;
    private final Saved saved;
    private final Components components;
    private R value;
    private Fields fields;

    DurableValue(Store store, String name, R initial, Components components) {
        this.name = name;
        this.components = components;
        if (name.contains(".")) {
            throw new IllegalArgumentException("record \"" + name + "\" must have no dot in its name");
        }
        saved = store.open("user-" + name, 1);
        value = load(initial);
        fields = saved.fields();
        saved.from(() -> fields);
    }

    @Override
    public R get() {
        return value;
    }

    @Override
    public void set(R next) {
        take(next);
        saved.changed();
    }

    @Override
    public void set(R next, Consumer<Result<R>> then) {
        take(next);
        saved.changed(problem -> components.guarded(
                "a listener of record " + name,
                () -> then.accept(problem.isEmpty() ? Result.of(next) : Result.failure(problem.get()))));
    }

    /** Fields that this program does not know are kept, so that a rollback does not lose a newer program's. */
    private void take(R next) {
        Fields changed = saved.fields();
        for (RecordComponent component : next.getClass().getRecordComponents()) {
            changed.put(component.getName(), text(Records.get(next, component)));
        }
        if (changed.bytes().length > LONGEST_BYTES) {
            throw new IllegalArgumentException(
                    "record " + name + " is over " + LONGEST_BYTES + " bytes; use a data file");
        }
        value = next;
        fields = changed;
    }

    @SuppressWarnings("unchecked") // A record's class is final.
    private R load(R initial) {
        List<Object> values = new ArrayList<>();
        Fields stored = saved.fields();
        for (RecordComponent component : initial.getClass().getRecordComponents()) {
            // This also refuses a type that cannot be stored.
            values.add(Records.parse(component.getType(), text(Records.get(initial, component))));
        }
        try {
            RecordComponent[] all = initial.getClass().getRecordComponents();
            for (int i = 0; i < all.length; i++) {
                values.set(i, Records.parse(all[i].getType(), stored.text(all[i].getName(), text(values.get(i)))));
            }
            return (R) Records.make(initial.getClass(), values);
        } catch (IllegalArgumentException e) {
            components.report("the stored record " + name + " does not fit "
                    + initial.getClass().getName() + ", so the initial value is used: " + e.getMessage());
            return initial;
        }
    }

    private static String text(Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }
}
