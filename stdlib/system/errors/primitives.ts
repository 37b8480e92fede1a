import "./search.ts";
import "./calls.ts";
import "./formatters.ts";
import "./objects.ts";
import "./spaces.ts";
import "./values.ts";
