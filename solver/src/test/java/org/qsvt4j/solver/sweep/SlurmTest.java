package org.qsvt4j.solver.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmTest {
  @ParameterizedTest
  @CsvSource({
    "-a0-3,sets the array",
    "-Ha0-3,sets the array",
    "--array=1,sets the array",
    "--wrap=true,sets the array",
    "30,one word",
    "--,one word"
  })
  void anOptionThatWouldReplaceTheArrayOrItsScriptIsRefused(String option, String cause) {
    assertThatThrownBy(() -> Slurm.running(List.of(Slurm.POINTS)).withOptions(List.of(option)))
        .hasMessageContaining(cause);
  }

  @Test
  void everySpellingOfQuietIsDropped() {
    List<String> given = List.of("--quiet", "--qui", "-Q", "-HQ", "-QJQueue", "--qos=Q", "-JQ");
    assertThat(new SbatchOptions(given).words()).containsExactly("-H", "-JQueue", "--qos=Q", "-JQ");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({
    "--mem=16G,           SLURM_MEM_PER_CPU=9,     -Xmx12288m 0",
    "--mem=4000,          OTHER=1,                 -Xmx3000m 0",
    "--mem=1t,            OTHER=1,                 -Xmx786432m 0",
    "--mem=614400K,       OTHER=1,                 -Xmx344m 0",
    "--mem=300MB,         OTHER=1,                 -Xmx150m 0",
    "--mem=0,             OTHER=1,                 0",
    "--mem-per-cpu=1G,    SLURM_MEM_PER_NODE=99,   -Xmx3072m 0",
    "--mem-per-gpu=2G,    SLURM_GPUS_ON_NODE=3,    -Xmx4608m 0",
    "--mem-bind=local,    SLURM_MEM_PER_NODE=2000, -Xmx1500m 0",
    "--time=5,            SLURM_MEM_PER_CPU=500,   -Xmx1500m 0",
    "--time=5,            OTHER=1,                 0"
  })
  void aTaskWithFourCoresSizesItsHeapByItsMemory(String option, String variable, String printed)
      throws Exception {
    List<String> command = List.of("echo", Slurm.HEAP, Slurm.POINTS);
    byte[] script = TaskScript.of(command, new SbatchOptions(List.of(option)), List.of(0), 1);
    String text = new String(script, StandardCharsets.UTF_8);
    List<String> task =
        List.of(
            "env",
            "-i",
            "SLURM_ARRAY_TASK_ID=0",
            "SLURM_CPUS_ON_NODE=4",
            variable,
            "/bin/sh",
            "-c",
            text);
    assertThat(Reply.of(task)).contains(new Reply(0, printed));
  }
}
