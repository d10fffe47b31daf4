std = "min"
read_globals = { "ByteArray", "Field", "Proto", "ProtoExpert", "ProtoField", "base", "expert", "register_postdissector" }
