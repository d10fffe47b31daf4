-- Stands in for Wireshark, which is built with one version of Lua, so that the plugin can run on each.
-- Usage: lua wireshark.lua PLUGIN PROTOCOL < MESSAGE. It prints each text field, and each expert item.
local plugin, protocol = ...
local message = io.read("*a")

local function range(octets, start)
    local self = {}
    function self.range(_, offset, length)
        offset = offset or 0
        length = length or #octets - offset
        -- From 5.3 on, %d refuses a fraction, as Wireshark does.
        assert(offset >= 0 and offset + length <= #octets, ("%d octets at %d"):format(length, offset))
        return range(octets:sub(offset + 1, offset + length), start + offset)
    end
    function self.append(_, other) octets = octets .. other:raw() end
    function self.raw() return octets end
    function self.len() return #octets end
    function self.offset() return start end
    function self.bytes() return self end
    self.tvb = self.bytes
    return self
end

local function nothing() end
local tree = { set_text = nothing, set_len = nothing, append_text = nothing }
function tree.add(_, field, _, value)
    assert(field.name, "an item with no field")
    if field.is_text then
        print(field.name .. "=" .. value)
    end
    return tree
end
function tree.add_proto_expert_info(_, expert) print(expert.name) end

-- The message stands behind UDP's length and checksum.
local length = #message + 8
local source = range(string.char(math.floor(length / 256), length % 256, 0, 0) .. message, 0)
local item = { source = source, offset = 4, range = source:range(4), len = #message }
local found = { [protocol] = item, ["udp.payload"] = item }
local function named(name) return { name = name } end
local api = {
    ByteArray = { new = function(octets) return range(octets or "", 0) end },
    Field = { new = function(name) return function() return found[name] end end },
    Proto = named,
    ProtoExpert = { new = named },
    ProtoField = { bytes = named, uint8 = named, string = function(name) return { name = name, is_text = true } end },
    base = {},
    expert = { group = {}, severity = {} },
    register_postdissector = function(proto) proto.dissector(nil, nil, tree) end,
}
assert(loadfile(plugin, "t", setmetatable(api, { __index = _G })))()
