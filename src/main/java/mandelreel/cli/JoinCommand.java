package mandelreel.cli;

import picocli.CommandLine.Command;

@Command(name = "join", hidden = true)
final class JoinCommand {}
