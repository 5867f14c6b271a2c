package dev.galilean.internal.trial;

/** A feature's extension, as a {@link Trial} sees it. A lambda for each feature would cost every JVM start-up time. */
public abstract class FeatureExtension {
    protected FeatureExtension() {}

    /** Makes the feature's part in a test. */
    protected abstract Participant join(Trial trial);
}
