package mandelreel.cli;

import picocli.CommandLine.Command;

@Command(name = "studio", hidden = true)
final class StudioCommand {}
