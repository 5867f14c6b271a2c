package com.acme;

import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Leaves out an example that has a line, and runs another of the same outline. */
@Suite
@IncludeEngines("cucumber")
@SelectPackages("features")
@ExcludeTags("slow")
class QuickCucumberTest {}
