#include "commands.h"

#include <cc/command_interpreter.h>
#include <cc/simple_parser.h>
#include <hooks/callout_handle.h>

#include <boost/date_time/posix_time/time_formatters.hpp>

#include "json.h"
#include "service.h"

using namespace isc::config;
using isc::data::ConstElementPtr;
using isc::data::Element;
using isc::data::ElementPtr;
using isc::data::SimpleParser;
using isc::hooks::CalloutHandle;

namespace civic {
namespace {

// From a map of arguments to the answer. What it throws becomes an answer with result 1.
using Command = ConstElementPtr (*)(const ConstElementPtr& arguments);

ElementPtr to_element(const std::vector<std::string>& texts) {
    const auto list = Element::createList();
    for (const auto& text : texts) {
        list->add(Element::create(text));
    }
    return list;
}

ElementPtr to_element(boost::posix_time::ptime time) {
    return Element::create(boost::posix_time::to_iso_extended_string(time) + "Z");
}

ElementPtr to_element(const Failure& failure) {
    const auto map = Element::createMap();
    map->set("error", Element::create(failure.error));
    map->set("time", to_element(failure.time));
    return map;
}

ElementPtr to_element(const Service& service) {
    const auto files = Element::createMap();
    files->set("wiremap", Element::create(service.parameters.wiremap));
    if (!service.parameters.base.empty()) {
        files->set("base", Element::create(service.parameters.base));
    }
    if (!service.parameters.profile.empty()) {
        files->set("profile", Element::create(service.parameters.profile));
    }
    if (!service.wiremap.named_files().empty()) {
        files->set("named", to_element(service.wiremap.named_files()));
    }
    const auto map = Element::createMap();
    map->set("files", files);
    map->set("loaded", to_element(service.loaded_at));
    map->set("rows", Element::create(static_cast<long long>(service.wiremap.rows())));
    map->set("notes", to_element(service.wiremap.notes()));
    map->set("warnings", to_element(service.wiremap.warnings()));
    return map;
}

std::string summary(const Service& service) {
    return "rows: " + std::to_string(service.wiremap.rows()) +
           ", warnings: " + std::to_string(service.wiremap.warnings().size());
}

ConstElementPtr reload(const ConstElementPtr& arguments) {
    SimpleParser::checkKeywords({}, arguments);
    try {
        const auto service = load_service();
        return createAnswer(CONTROL_RESULT_SUCCESS, summary(*service), to_element(*service));
    } catch (const std::exception& error) {
        record_failure(error.what());
        return createAnswer(CONTROL_RESULT_ERROR, error.what());
    }
}

ConstElementPtr lookup(const ConstElementPtr& arguments) {
    SimpleParser::checkKeywords(
        {{"mac", Element::string}, {"circuit-id", Element::string}, {"remote-id", Element::string}},
        arguments);
    const auto mac = text_at(arguments, "mac");
    const auto circuit_id = text_at(arguments, "circuit-id");
    const auto remote_id = text_at(arguments, "remote-id");
    if (mac.empty() && circuit_id.empty() && remote_id.empty()) {
        return createAnswer(CONTROL_RESULT_ERROR, "give a circuit-id, a remote-id or a mac");
    }
    const auto service = current_service();
    if (!service) {
        return createAnswer(CONTROL_RESULT_ERROR, "there is no wiremap; civic-status says why");
    }
    const auto row = service->wiremap.describe(mac, circuit_id, remote_id);
    if (!row) {
        return createAnswer(CONTROL_RESULT_EMPTY, "no row matches");
    }
    return createAnswer(CONTROL_RESULT_SUCCESS, "row " + row->get("row")->str() + " matches", row);
}

ConstElementPtr status(const ConstElementPtr& arguments) {
    SimpleParser::checkKeywords({}, arguments);
    std::string text = "there is no wiremap";
    auto report =
        Element::fromJSON(R"({"files": {}, "loaded": null, "rows": 0, "notes": [], "warnings": []})");
    if (const auto service = current_service()) {
        text = summary(*service);
        report = to_element(*service);
    }
    const auto failure = last_failure();
    report->set("last-failure", failure ? to_element(*failure) : Element::create());
    return createAnswer(CONTROL_RESULT_SUCCESS, text, report);
}

ConstElementPtr arguments_of(const CalloutHandle& handle) {
    ConstElementPtr command;
    ConstElementPtr arguments;
    handle.getArgument("command", command);
    parseCommand(arguments, command);
    if (!arguments) {
        return Element::createMap();
    }
    if (arguments->getType() != Element::map) {
        isc_throw(isc::BadValue, "the arguments must be a map");
    }
    return arguments;
}

template <Command command>
int run(CalloutHandle& handle) {
    ConstElementPtr response;
    try {
        response = command(arguments_of(handle));
    } catch (const std::exception& error) {
        response = createAnswer(CONTROL_RESULT_ERROR, error.what());
    }
    handle.setArgument("response", response);
    return 0;
}

}  // namespace

void register_commands(isc::hooks::LibraryHandle& library) {
    library.registerCommandCallout("civic-reload", run<reload>);
    library.registerCommandCallout("civic-lookup", run<lookup>);
    library.registerCommandCallout("civic-status", run<status>);
}

}  // namespace civic
