rootProject.name = "shop"

include("core", "legacy", "green", "named")
