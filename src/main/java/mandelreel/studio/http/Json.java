package mandelreel.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object that the page sent. A field that is missing or of the wrong kind is refused. */
public final class Json {
  private static final Gson GSON = new Gson();

  private final JsonObject fields;

  private Json(JsonElement element, String name) {
    if (!element.isJsonObject()) {
      throw malformed(name + " must be an object");
    }
    fields = element.getAsJsonObject();
  }

  static Json parse(String text) {
    try {
      return new Json(JsonParser.parseString(text), "The request");
    } catch (JsonParseException e) {
      throw malformed("The request is not JSON");
    }
  }

  public static byte[] bytes(Object value) {
    return GSON.toJson(value).getBytes(UTF_8);
  }

  public boolean has(String name) {
    return fields.has(name) && !fields.get(name).isJsonNull();
  }

  public Json object(String name) {
    return new Json(field(name), name);
  }

  /** An array of one object or more, but no more than so many. */
  public List<Json> objects(String name, int most) {
    if (field(name) instanceof JsonArray array && !array.isEmpty() && array.size() <= most) {
      return array.asList().stream().map(element -> new Json(element, name)).toList();
    }
    throw malformed(name + " must be a list of 1 to " + most);
  }

  public String text(String name) {
    if (field(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw malformed(name + " must be text");
  }

  /** An object whose fields are all text. */
  public Map<String, String> texts(String name) {
    Json object = object(name);
    Map<String, String> texts = new LinkedHashMap<>();
    object.fields.keySet().forEach(key -> texts.put(key, object.text(key)));
    return texts;
  }

  /** False if it is missing. */
  public boolean flag(String name) {
    return new JsonPrimitive(true).equals(fields.get(name));
  }

  public long whole(String name) {
    if (field(name) instanceof JsonPrimitive value
        && value.isNumber()
        && value.getAsString().matches("-?\\d{1,18}")) {
      return value.getAsLong();
    }
    throw malformed(name + " must be a whole number");
  }

  public int whole(String name, int least, int most) {
    long value = whole(name);
    if (value < least || value > most) {
      throw malformed(name + " must be from " + least + " to " + most);
    }
    return (int) value;
  }

  private JsonElement field(String name) {
    if (!has(name)) {
      throw malformed(name + " is missing");
    }
    return fields.get(name);
  }

  private static Refusal malformed(String reason) {
    return new Refusal(Refusal.MALFORMED, reason);
  }
}
