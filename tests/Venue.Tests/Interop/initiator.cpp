// A QuickFIX C++ initiator. It sends a limit order on TEST for each line of input, "ID SIDE LOTS PRICE", and prints
// what it is told, a line at a time. Build: g++ -std=c++14 initiator.cpp -lquickfix -pthread
#include <algorithm>
#include <iostream>
#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

class Trader : public FIX::NullApplication {
    static void print(const std::string& event, const FIX::Message& message) {
        auto text = message.toString();
        std::replace(text.begin(), text.end(), '\x01', '|');
        std::cout << event << " |" << text << std::endl;
    }

    static bool isReject(const FIX::Message& message) {
        return message.getHeader().getField(FIX::FIELD::MsgType) == FIX::MsgType_Reject;
    }

    void onLogon(const FIX::SessionID&) override { std::cout << "logon" << std::endl; }

    void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override { print("report", message); }

    void fromAdmin(const FIX::Message& message, const FIX::SessionID&) noexcept override {
        if (isReject(message)) print("reject received", message);
    }

    void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
        if (isReject(message)) print("reject sent", message);
    }
};

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: initiator SETTINGS" << std::endl;
        return 1;
    }

    Trader trader;
    FIX::SessionSettings settings(argv[1]);
    FIX::FileStoreFactory store(settings);
    FIX::SocketInitiator initiator(trader, store, settings);
    initiator.start();

    std::string id;
    char side;
    double lots, price;
    while (std::cin >> id >> side >> lots >> price) {
        FIX::Message order;
        order.getHeader().setField(FIX::MsgType(FIX::MsgType_NewOrderSingle));
        order.setField(FIX::ClOrdID(id));
        order.setField(FIX::HandlInst('1'));
        order.setField(FIX::Symbol("TEST"));
        order.setField(FIX::Side(side));
        order.setField(FIX::OrderQty(lots));
        order.setField(FIX::OrdType(FIX::OrdType_LIMIT));
        order.setField(FIX::Price(price));
        order.setField(FIX::TransactTime());
        FIX::Session::sendToTarget(order, *settings.getSessions().begin());
    }

    initiator.stop();
}
