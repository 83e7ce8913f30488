import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Loads a folder's files. Then, for each line of input, parses them all with javac and prints the seconds. */
public class JavacPeer {
    public static void main(String[] arguments) throws Exception {
        List<JavaFileObject> files = new ArrayList<>();
        for (Path path : Files.walk(Path.of(arguments[0])).filter(Files::isRegularFile).toList()) {
            String text = Files.readString(path);
            files.add(new SimpleJavaFileObject(path.toUri(), JavaFileObject.Kind.SOURCE) {
                @Override
                public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                    return text;
                }
            });
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        while (requests.readLine() != null) {
            JavacTask task = (JavacTask) compiler.getTask(null, null, null, List.of("-proc:none"), null, files);
            long start = System.nanoTime();
            task.parse();
            System.out.println((System.nanoTime() - start) / 1e9);
        }
    }
}
