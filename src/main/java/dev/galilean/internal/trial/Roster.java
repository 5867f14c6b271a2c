package dev.galilean.internal.trial;

import dev.galilean.internal.reflect.Feature;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The features that have enlisted in a {@link Trial}, and their participants. Most tests ask nothing of the pack and
 * pass. Their roster sleeps: it makes no participant, and loads none of their classes, unless it is woken.
 */
final class Roster {
    private final Participant[] participants = new Participant[Feature.DETAILS.index() + 1];
    private final @Nullable FeatureExtension[] extensions = new FeatureExtension[participants.length];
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
    FeatureExtension extension(Feature feature) {
        return extensions[feature.index()];
    }

    /** The first extension of a feature to ask gets to make its participant. */
    void enlist(Feature feature, FeatureExtension extension, Trial trial) {
        if (extension(feature) != null) {
            return;
        }
        extensions[feature.index()] = extension;
        if (!asleep) {
            participants[feature.index()] = extension.join(trial);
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
            for (int i = 0; i < extensions.length; i++) {
                FeatureExtension extension = extensions[i];
                if (extension != null) {
                    participants[i] = extension.join(trial);
                }
            }
            List<?> arguments = missedArguments;
            if (arguments != null) {
                beforeBody(arguments);
            }
        }
    }
}
