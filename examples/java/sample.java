package shapes;

import java.util.*;
import java.util.function.Function;

sealed interface Shape permits Circle, Box {}

record Circle(double radius) implements Shape {
  Circle {
    if (radius < 0) throw new IllegalArgumentException("negative radius");
  }
}

non-sealed class Box implements Shape {
  int width = 0x10, height = 1_000 >> 2;
}

class Report {
  enum Size { SMALL, LARGE }

  static double area(Shape shape) {
    final double π = Math.PI;
    if (shape instanceof Circle c) return π * c.radius() * c.radius();
    return (double) ((Box) shape).width * ((Box) shape).height;
  }

  public static void main(String... arguments) {
    Map<Size, List<Shape>> bySize = new TreeMap<>();
    Function<Shape, Size> sizeOf = shape -> area(shape) < 100 ? Size.SMALL : Size.LARGE;
    for (var shape : List.<Shape>of(new Circle(2), new Box()))
      bySize.computeIfAbsent(sizeOf.apply(shape), size -> new ArrayList<>()).add(shape);

    bySize.forEach((size, shapes) -> {
      String record = switch (size) {
        case SMALL -> "small";
        default -> {
          yield """
              "large\"""";
        }
      };
      System.out.println(record + ": " + shapes.stream().mapToDouble(Report::area).sum());
    });
  }
}
