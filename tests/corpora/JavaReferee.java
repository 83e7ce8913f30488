import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Runs javac's parser, and no later phase, on the files whose paths are on standard input. For each file that
 * it refuses, prints the path, the first error's line and that error's message, separated by tabs.
 */
public class JavaReferee {
  /** A task holds all its syntax trees at once, but a task for each file would be slow. */
  private static final int BATCH_SIZE = 100;

  private static final List<String> OPTIONS = List.of("-proc:none", "-source", "17", "-Xmaxerrs", "1000000");

  public static void main(String[] arguments) throws IOException {
    List<String> paths = new BufferedReader(new InputStreamReader(System.in)).lines().toList();
    Set<JavaFileObject> refused = new HashSet<>();
    DiagnosticListener<JavaFileObject> report = found -> {
      if (found.getKind() == Diagnostic.Kind.ERROR && refused.add(found.getSource())) {
        String message = found.getMessage(Locale.ROOT).lines().findFirst().orElse("").replace('\t', ' ');
        System.out.println(found.getSource().getName() + "\t" + found.getLineNumber() + "\t" + message);
      }
    };
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(report, null, StandardCharsets.UTF_8)) {
      for (int start = 0; start < paths.size(); start += BATCH_SIZE) {
        List<String> batch = paths.subList(start, Math.min(start + BATCH_SIZE, paths.size()));
        var units = files.getJavaFileObjectsFromStrings(batch);
        ((JavacTask) compiler.getTask(null, files, report, OPTIONS, null, units)).parse();
      }
    }
  }
}
