package mandelreel.cli;

import picocli.AutoComplete;

/** Prints the completion script for bash and zsh, which the build puts into the archive. */
final class Completion {
  private Completion() {}

  public static void main(String[] args) {
    System.out.print(AutoComplete.bash("mandelreel", Main.commandLine()));
  }
}
