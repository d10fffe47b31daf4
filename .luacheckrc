std = "min"
-- A profile's elements take a line each.
max_line_length = 160
read_globals = { "ByteArray", "Field", "Proto", "ProtoExpert", "ProtoField", "base", "expert", "register_postdissector" }
