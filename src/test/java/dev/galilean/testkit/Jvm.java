package dev.galilean.testkit;

/** The JDKs and collectors on which the search for leaks is tested: the build's JDK, and the newer one. */
public enum Jvm {
    G1("G1", false),
    PARALLEL("Parallel", false),
    Z("Z", false),
    G1_ON_NEWER("G1", true),
    PARALLEL_ON_NEWER("Parallel", true),
    Z_ON_NEWER("Z", true);

    private final String collector;
    private final boolean newer;

    Jvm(String collector, boolean newer) {
        this.collector = collector;
        this.newer = newer;
    }

    public boolean isInstalled() {
        return !newer || Fork.hasOtherJdk();
    }

    /** Aborts the test if the JDK is not installed. */
    public Fork fork() {

        Fork fork = new Fork().lean().option("-XX:+Use" + collector + "GC").option("-Xmx512m");
        return newer ? fork.onOtherJdk() : fork;
    }
}
