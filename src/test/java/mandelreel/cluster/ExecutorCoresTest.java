package mandelreel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorCoresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          local         | SparkSubmit                                      | 1
          local[1]      | SparkSubmit                                      | 1
          local[12, 4]  | SparkSubmit                                      | 12
          yarn          | YarnCoarseGrainedExecutorBackend --cores 1 --a b | 1
          spark://m:707 | CoarseGrainedExecutorBackend --cores 48 --app-id | 48
          k8s://m       | an unknown launcher                              | 1
          """)
  void countsTheCoresThatSparkGaveAndNotTheMachines(String master, String command, int cores) {
    assertThat(ExecutorCores.of(master, 1, command)).isEqualTo(cores);
  }
}
