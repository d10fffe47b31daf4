-- Civic addresses (RFC 4776) in DHCPv4, DHCPv6, LLDP-MED and RADIUS, for Wireshark and tshark.
-- Written by `civic registry --to wireshark`. Copy it into Wireshark's personal Lua plugins folder.
--
-- It is a post-dissector: Wireshark's own dissectors find the messages, and this reads their octets again.
-- Offsets count from 0, as Wireshark's do.

local ELEMENTS = {
    { name = "language", meaning = "language", code = 0 },
    { name = "script", meaning = "script", code = 128 },
    { name = "A1", meaning = "state or province", code = 1 },
    { name = "A2", meaning = "county", code = 2 },
    { name = "A3", meaning = "city", code = 3 },
    { name = "A4", meaning = "city district", code = 4 },
    { name = "A5", meaning = "neighbourhood", code = 5 },
    { name = "A6", meaning = "group of streets", code = 6 },
    { name = "PRM", meaning = "road pre-modifier", code = 38 },
    { name = "PRD", meaning = "direction before the street name", code = 16 },
    { name = "RD", meaning = "road", code = 34 },
    { name = "STS", meaning = "street suffix", code = 18 },
    { name = "POD", meaning = "direction after the street name", code = 17 },
    { name = "POM", meaning = "road post-modifier", code = 39 },
    { name = "RDSEC", meaning = "road section", code = 35 },
    { name = "RDBR", meaning = "road branch", code = 36 },
    { name = "RDSUBBR", meaning = "road sub-branch", code = 37 },
    { name = "HNO", meaning = "house number", code = 19 },
    { name = "HNS", meaning = "house number suffix", code = 20 },
    { name = "LMK", meaning = "landmark", code = 21 },
    { name = "LOC", meaning = "further location text", code = 22 },
    { name = "FLR", meaning = "floor", code = 27 },
    { name = "NAM", meaning = "occupant\039s name", code = 23 },
    { name = "PC", meaning = "postal code", code = 24 },
    { name = "BLD", meaning = "building", code = 25 },
    { name = "UNIT", meaning = "apartment or suite", code = 26 },
    { name = "ROOM", meaning = "room", code = 28 },
    { name = "SEAT", meaning = "seat or desk", code = 33 },
    { name = "PLC", meaning = "type of place", code = 29 },
    { name = "PCN", meaning = "postal community", code = 30 },
    { name = "POBOX", meaning = "post office box", code = 31 },
    { name = "ADDCODE", meaning = "additional code", code = 32 },
    { name = "EXT", meaning = "extension: namespace, name and text", code = 40, is_extension = true },
    { name = "PN", meaning = "pole number", namespace = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" },
    { name = "MP", meaning = "milepost", namespace = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" },
    { name = "STP", meaning = "street type prefix", namespace = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" },
    { name = "HNP", meaning = "house number prefix", namespace = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" },
}

local LANGUAGE, SCRIPT, PLC = 0, 128, 29
local WHAT = { [0] = "server", [1] = "network-element", [2] = "client" }

local civic = Proto("civic", "Civic address")
local fields = {
    payload = ProtoField.bytes("civic.payload", "Payload"),
    what = ProtoField.uint8("civic.what", "What", base.DEC, WHAT),
    country = ProtoField.string("civic.country", "Country"),
    type = ProtoField.uint8("civic.element.type", "CAtype"),
    value = ProtoField.bytes("civic.element.value", "CAvalue"),
    rendition = ProtoField.string("civic.element.rendition", "Rendition"),
    other = ProtoField.string("civic.element.other", "Other element"),
}
local malformed =
    ProtoExpert.new("civic.expert.malformed", "Malformed civic address", expert.group.MALFORMED, expert.severity.ERROR)
local not_utf8 =
    ProtoExpert.new("civic.expert.not_utf8", "Text that is not UTF-8", expert.group.PROTOCOL, expert.severity.WARN)
local damaged =
    ProtoExpert.new("civic.expert.damaged", "Damaged frame, not read", expert.group.CHECKSUM, expert.severity.WARN)

local by_code, by_extension = {}, {}
for index, element in ipairs(ELEMENTS) do
    local name = element.name:lower()
    local abbreviation = name == "payload" and "civic.element.payload" or "civic." .. name
    local label = element.name == element.meaning and name or element.name .. " (" .. element.meaning .. ")"
    element.field = ProtoField.string(abbreviation, label)
    fields[index] = element.field
    by_code[element.code or false] = element
    by_extension[element.namespace and element.namespace .. " " .. name or false] = element
end
civic.fields, civic.experts = fields, { malformed, not_utf8, damaged }

-- A run of octets: `text` has them, and `range` is where they are.
local function span(range)
    return { range = range, text = range:bytes():raw() }
end

local function part(whole, offset, length)
    -- Wireshark has no empty range at the end of a buffer.
    local range = length > 0 and whole.range:range(offset, length) or whole.range
    return { range = range, text = whole.text:sub(offset + 1, offset + length) }
end

local function rest(whole, offset)
    return part(whole, offset, #whole.text - offset)
end

local function number(text, offset, length)
    local high, low = text:byte(offset + 1, offset + length)
    return low and high * 256 + low or high
end

-- The records of a list, and whether they fill it. `decode` gives a header's code and length, or no code at an end.
local function records(list, header_length, decode)
    local found, offset = {}, 0
    while offset < #list.text do
        local header = list.text:sub(offset + 1, offset + header_length)
        local code, length, own_header_length = decode(header .. ("\0"):rep(header_length))
        if not code then
            break
        end
        local start = offset + (own_header_length or header_length)
        if length < 0 or start + length > #list.text then
            return found, false, rest(list, offset).text
        end
        local whole = part(list, offset, start + length - offset)
        found[#found + 1] = { code = code, value = part(list, start, length), range = whole.range }
        offset = start + length
    end
    return found, true
end

local function octet_and_length(header)
    return header:byte(1, 2)
end

local function is_utf8(text)
    local sequences = {
        "[\194-\223][\128-\191]", "\224[\160-\191][\128-\191]", "\237[\128-\159][\128-\191]",
        "[\225-\236\238\239][\128-\191][\128-\191]", "\240[\144-\191][\128-\191][\128-\191]",
        "[\241-\243][\128-\191][\128-\191][\128-\191]", "\244[\128-\143][\128-\191][\128-\191]",
    }
    for _, sequence in ipairs(sequences) do
        text = text:gsub(sequence, " ")
    end
    return not text:find("[\128-\255]")
end

local function printable(text)
    return is_utf8(text) and text:gsub("[\0-\31\127]", "?") or "?"
end

-- Each carrier gives a list of locations: `{ payload }`, RADIUS's `{ data, what }`, or `{ fault }`.

local function dhcpv4(message)
    local function option(header)
        local code, length = header:byte(1, 2)
        if code == 0 then
            return 0, 0, 1
        end
        return code ~= 255 and code or nil, length
    end
    local fragments, overload, is_whole, is_begun = {}, nil, true, false
    local function read(field, may_overload)
        local options, is_filled, tail = records(field, 2, option)
        for _, it in ipairs(options) do
            fragments[#fragments + 1] = it.code == 99 and it.value or nil
            overload = may_overload and it.code == 52 and (overload or "") .. it.value.text or overload
        end
        is_whole, is_begun = is_filled, #fragments > 0 or not is_filled and tail:byte() == 99
    end
    if message.text:sub(237, 240) ~= "\99\130\83\99" then
        return {}
    end
    -- RFC 3396: the options field, then `file`, then `sname`.
    read(rest(message, 240), true)
    local file, sname = part(message, 108, 128), part(message, 44, 64)
    local others = ({ ["\1"] = { file }, ["\2"] = { sname }, ["\3"] = { file, sname } })[overload or ""]
    is_whole = is_whole and (others ~= nil or overload == nil)
    for _, field in ipairs(others or {}) do
        if is_whole then
            read(field, false)
        end
    end
    if not is_whole then
        return { is_begun and { fault = "an option is cut off, or option 52 is not 1, 2 or 3" } or nil }
    elseif #fragments < 2 then
        return { fragments[1] and { payload = fragments[1] } }
    end
    local joined = ByteArray.new()
    for _, fragment in ipairs(fragments) do
        joined:append(ByteArray.new(fragment.text, true))
    end
    return { { payload = joined:len() > 0 and span(joined:tvb("Joined option 99"):range()) or fragments[1] } }
end

local function dhcpv6(message)
    local function option(header)
        return number(header, 0, 2), number(header, 2, 2)
    end
    while message do
        local is_relay = message.text:find("^[\12\13]")
        local header_length, found, inner = is_relay and 34 or 4, {}, {}
        if #message.text < header_length then
            return {}
        end
        local options, is_whole, tail = records(rest(message, header_length), 4, option)
        for _, it in ipairs(options) do
            if is_relay and it.code == 9 then
                inner[#inner + 1] = it.value
            elseif not is_relay and it.code == 36 then
                found[#found + 1] = { payload = it.value }
            elseif not is_relay and it.code == 87 then
                -- RFC 7341. A DHCPv4 message has one location at most.
                found[#found + 1] = dhcpv4(it.value)[1]
            end
        end
        if not is_whole then
            return { (#found > 0 or tail:find("^\0\36")) and { fault = "an option is cut off" } or nil }
        elseif not is_relay then
            return found
        end
        message = #inner == 1 and inner[1]
    end
    return {}
end

local function lldp(lldpdu)
    local CIVIC = "\0\18\187\3\2"
    local tlvs, is_whole, tail = records(lldpdu, 2, function(header)
        local word = number(header, 0, 2)
        return word >= 512 and math.floor(word / 512) or nil, word % 512
    end)
    local found = {}
    for _, it in ipairs(tlvs) do
        if it.code == 127 and it.value.text:sub(1, 5) == CIVIC then
            local length = it.value.text:byte(6)
            -- Zeros may pad the TLV. Anything else is what lldpd leaves when the length wraps.
            local fits = length and 6 + length <= #it.value.text and not it.value.text:find("[^\0]", 7 + length)
            found[#found + 1] = fits and { payload = part(it.value, 6, length) }
                or { fault = "the LCI length is not that of the payload" }
        end
    end
    local is_cut = not is_whole and tail:byte() >= 254 and tail:sub(3, 7) == CIVIC
    found[#found + 1] = is_cut and { fault = "the TLV is cut off" } or nil
    return found
end

-- Ascend's equipment had both numbers first, for integers. An index and a country are as long as one.
local function is_ascends(attribute)
    local text = attribute.value.text
    return #text == 4 and (attribute.code == 127 or not text:find("^..[A-Za-z][A-Za-z]"))
end

local function radius(packet)
    local length = #packet.text >= 20 and number(packet.text, 2, 2) or 0
    if length < 20 or length > math.min(#packet.text, 4096) then
        return {}
    end
    local attributes, is_whole = records(part(packet, 20, length - 20), 2, function(header)
        return header:byte(1), header:byte(2) - 2
    end)
    local by_index, in_order, found = {}, {}, {}
    for _, it in ipairs(is_whole and attributes or {}) do
        if (it.code == 127 or it.code == 128) and not is_ascends(it) then
            local index = it.value.text:sub(1, 2)
            local pair = by_index[index] or {}
            in_order[#in_order + 1] = not by_index[index] and pair or nil
            by_index[index], pair.is_repeated, pair[it.code] = pair, pair.is_repeated or pair[it.code], it.value
        end
    end
    for _, pair in ipairs(in_order) do
        local information = pair[127] and pair[127].text or ""
        local code, entity = information:byte(3, 4)
        -- Only attribute 127 says whether 128 is an address. Other codes are coordinates.
        local has_body = pair[128] and #pair[128].text > 2
        if pair.is_repeated or not entity or code == 0 and (#information < 20 or entity > 1 or not has_body) then
            found[#found + 1] = { fault = "attributes 127 and 128 do not make a pair" }
        elseif code == 0 then
            found[#found + 1] = { data = pair[128], what = 2 - entity, what_range = pair[127].range }
        end
    end
    return found
end

local function add_element(tree, element)
    local known, text = by_code[element.code], element.value.text
    local item
    if known and is_utf8(text) then
        item = tree:add(known.field, element.range, text)
        local namespace, name, inner = text:match("^(%S+) (%S+) (.*)$")
        local carried = known.is_extension and name and by_extension[namespace .. " " .. name:lower()]
        if carried then
            item:add(carried.field, element.range, inner)
        end
    else
        item = tree:add(fields.other, element.range, printable(text))
        item:set_text((known and known.name or "CAtype " .. element.code) .. ": " .. printable(text))
        -- Some switches put raw octets into the administrative elements.
        if known and (element.code < 200 or element.code > 225) then
            item:add_proto_expert_info(not_utf8)
        end
    end
    item:add(fields.type, element.range:range(0, 1))
    if #text > 0 then
        item:add(fields.value, element.value.range)
    end
end

-- A rendition starts at each run of language and script elements.
local function renditions(elements)
    local all, language, script, follows_scope = {}, "no language", "", false
    for _, element in ipairs(elements) do
        local is_scope = element.code == LANGUAGE or element.code == SCRIPT
        if element.code == LANGUAGE then
            language = printable(element.value.text)
        elseif element.code == SCRIPT then
            script = " in " .. printable(element.value.text)
        end
        if #all == 0 or is_scope and not follows_scope then
            all[#all + 1] = { elements = {} }
        end
        follows_scope = is_scope
        all[#all].name = language .. script
        table.insert(all[#all].elements, element)
    end
    return all
end

local function add_elements(tree, elements)
    for _, rendition in ipairs(renditions(elements)) do
        local first, last = rendition.elements[1].range, rendition.elements[#rendition.elements].range
        local item = tree:add(fields.rendition, first, rendition.name)
        item:set_text(rendition.name)
        item:set_len(last:offset() + last:len() - first:offset())
        for _, element in ipairs(rendition.elements) do
            add_element(item, element)
        end
    end
end

-- The country, and the first value of each type.
local function one_line(country, elements)
    local values, is_seen = { country }, { [LANGUAGE] = true, [SCRIPT] = true, [PLC] = true }
    for _, element in ipairs(elements) do
        local known = by_code[element.code]
        if known and not is_seen[element.code] then
            values[#values + 1] = known.name .. "=" .. printable(element.value.text)
        end
        is_seen[element.code] = not (known and known.is_extension)
    end
    return table.concat(values, ", ")
end

local function add_location(root, message, location)
    -- RADIUS has no `what`, so the last octet of its index stands in that place.
    local octets = location.payload or location.data and rest(location.data, 1) or message
    local tree = root:add(civic, octets.range)
    if location.fault then
        return tree:add_proto_expert_info(malformed, "Malformed civic address: " .. location.fault)
    end
    local payload = location.what and string.char(location.what) .. octets.text:sub(2) or octets.text
    local country = payload:match("^.([A-Za-z][A-Za-z])")
    local elements, is_whole = records(country and rest(octets, 3) or octets, 2, octet_and_length)
    if country and is_whole then
        tree:append_text(": " .. one_line(country, elements))
        tree:add(fields.what, location.what_range or octets.range:range(0, 1), payload:byte())
        tree:add(fields.country, octets.range:range(1, 2), country)
        add_elements(tree, elements)
    else
        local fault = country and "an element is cut off" or "the country is not two letters"
        tree:add_proto_expert_info(malformed, "Malformed civic address: " .. fault)
    end
    if #payload > 0 then
        tree:add(fields.payload, octets.range, payload)
    end
end

local lldp_field, udp_payload = Field.new("lldp"), Field.new("udp.payload")
local ICMP = { Field.new("icmp"), Field.new("icmpv6") }
local OVER_UDP = {
    { field = Field.new("dhcp"), read = dhcpv4 },
    { field = Field.new("dhcpv6"), read = dhcpv6 },
    { field = Field.new("radius"), read = radius },
}
local bad_by_radio, check_status = Field.new("radiotap.flags.badfcs"), Field.new("wlan.fcs.status")

local function is_damaged()
    local BAD = 0
    local flag, status = bad_by_radio(), check_status()
    return flag and flag.value or status and status.value == BAD
end

-- ICMP quotes a message that was not delivered.
local function is_quoted(datagram)
    for _, field in ipairs(ICMP) do
        for _, icmp in ipairs({ field() }) do
            local is_within = icmp.offset <= datagram.offset and datagram.offset < icmp.offset + icmp.len
            if is_within and icmp.source == datagram.source then
                return true
            end
        end
    end
    return false
end

-- Part of a message can look like a whole address. UDP's length stands four octets before its payload.
local function is_whole(datagram)
    return datagram.len + 8 == number(span(datagram.source:range(datagram.offset - 4, 2)).text, 0, 2)
end

-- The reader of the protocol that Wireshark has found at the start of a datagram.
local function reader_of(datagram)
    for _, carrier in ipairs(OVER_UDP) do
        for _, it in ipairs({ carrier.field() }) do
            if it.offset == datagram.offset and it.source == datagram.source then
                return carrier.read
            end
        end
    end
end

-- An aggregate has several.
local function messages()
    local all = {}
    for _, datagram in ipairs({ udp_payload() }) do
        local read = reader_of(datagram)
        if read and is_whole(datagram) and not is_quoted(datagram) then
            all[#all + 1] = { octets = span(datagram.range), read = read }
        end
    end
    for _, lldpdu in ipairs({ lldp_field() }) do
        all[#all + 1] = { octets = span(lldpdu.source:range(lldpdu.offset)), read = lldp }
    end
    return all
end

function civic.dissector(_, _, root)
    for _, message in ipairs(messages()) do
        for _, location in ipairs(message.read(message.octets)) do
            if is_damaged() then
                root:add(civic, message.octets.range):add_proto_expert_info(damaged)
            else
                add_location(root, message.octets, location)
            end
        end
    end
end

register_postdissector(civic)
