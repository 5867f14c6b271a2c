package dev.galilean.internal.trial;

import dev.galilean.internal.reflect.Feature;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The features that have enlisted in a {@link Trial}, and their participants. Most tests ask nothing of the pack and
 * pass. Their roster sleeps: it makes no participant, and loads none of their classes, unless it is woken.
 */
final class Roster {
    private final Participant[] participants = new Participant[Feature.DETAILS.index() + 1];
    private final @Nullable Object[] extensions = new Object[participants.length];
    private final Map<Feature, Function<Trial, Participant>> waiting = new EnumMap<>(Feature.class);
    private volatile boolean asleep;
    private volatile @Nullable List<?> missedArguments;

    Roster(boolean asleep) {
        this.asleep = asleep;
        Arrays.fill(participants, Participant.IDLE);
    }

    /** In the order of {@link Feature}, with an idle one for each feature that has none. */
    Participant[] participants() {
        return participants;
    }

    /** The extension that has enlisted for the feature, if any has. */
    @Nullable
    Object extension(Feature feature) {
        return extensions[feature.index()];
    }

    /** The first extension of a feature to ask gets to make its participant. */
    void enlist(Feature feature, Object extension, Function<Trial, Participant> part, Trial trial) {
        if (extension(feature) != null) {
            return;
        }
        extensions[feature.index()] = extension;
        if (asleep) {
            waiting.put(feature, part);
        } else {
            participants[feature.index()] = part.apply(trial);
        }
    }

    void beforeBody(List<?> arguments) {
        missedArguments = asleep ? arguments : null;
        for (Participant participant : participants) {
            participant.beforeBody(arguments);
        }
    }

    /** For a failure, or a parameter of ours. Of what has happened so far, only the arguments matter to any feature. */
    synchronized void wake(Trial trial) {
        if (asleep) {
            asleep = false;
            waiting.forEach((feature, part) -> participants[feature.index()] = part.apply(trial));
            List<?> arguments = missedArguments;
            if (arguments != null) {
                beforeBody(arguments);
            }
        }
    }
}
