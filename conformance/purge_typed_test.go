package conformance

import (
	"strings"
	"testing"

	baiducdn "github.com/baidubce/bce-sdk-go/services/cdn"
	"github.com/baidubce/bce-sdk-go/services/cdn/abroad"
	abroadapi "github.com/baidubce/bce-sdk-go/services/cdn/abroad/api"
	baiduapi "github.com/baidubce/bce-sdk-go/services/cdn/api"
	huaweicdn "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/cdn/v2"
	"github.com/huaweicloud/huaweicloud-sdk-go-v3/services/cdn/v2/model"
	"github.com/ucloud/ucloud-sdk-go/services/ucdn"
	"github.com/ucloud/ucloud-sdk-go/ucloud"
	"github.com/ucloud/ucloud-sdk-go/ucloud/auth"
	"github.com/ucloud/ucloud-sdk-go/ucloud/log"
	"github.com/volcengine/volc-sdk-golang/base"
	volccdn "github.com/volcengine/volc-sdk-golang/service/cdn"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// These SDKs have types for each call, so they also check the names of the parameters and of the simulator's fields.

func TestHuaweiSDKPurgesAsWeDo(t *testing.T) {
	comparePurges(t, "huawei_refresh", "succeed", func(wire *tap) sdkPurger {
		client, all := huaweicdn.NewCdnClient(huaweiClient(t, wire.URL, permanent)), new("all")
		return sdkPurger{func(meter string, targets []string) (string, error) {
			if meter == meters.Prefetch {
				reply, err := client.CreatePreheatingTasks(&model.CreatePreheatingTasksRequest{
					EnterpriseProjectId: all, Body: &model.PreheatingTaskRequest{PreheatingTask: &model.PreheatingTaskRequestBody{Urls: targets}},
				})
				return *reply.PreheatingTask, err
			}
			body := model.RefreshTaskRequestBody{Urls: targets, Type: new(model.GetRefreshTaskRequestBodyTypeEnum().FILE)}
			if meter == meters.Directory {
				body.Type, body.Mode = new(model.GetRefreshTaskRequestBodyTypeEnum().DIRECTORY), new(model.GetRefreshTaskRequestBodyModeEnum().ALL)
			}
			reply, err := client.CreateRefreshTasks(&model.CreateRefreshTasksRequest{EnterpriseProjectId: all, Body: &model.RefreshTaskRequest{RefreshTask: &body}})
			return *reply.RefreshTask, err
		}, func(id string) (string, error) {
			reply, err := client.ShowHistoryTaskDetails(&model.ShowHistoryTaskDetailsRequest{
				EnterpriseProjectId: all, HistoryTasksId: id, PageSize: new(int32(1000)), PageNumber: new(int32(1)),
			})
			if err != nil || *reply.Status != "task_done" || *reply.Failed != 0 || *reply.Processing != 0 || *reply.Total != 2 {
				return "", err
			}
			return *(*reply.Urls)[0].Status, nil
		}}
	})
}

func TestUCloudSDKPurgesAsWeDo(t *testing.T) {
	comparePurges(t, "ucdn_refresh", "success", func(wire *tap) sdkPurger {
		config := ucloud.NewConfig()
		config.BaseUrl, config.LogLevel = wire.URL, log.PanicLevel
		client := ucdn.NewClient(&config, &auth.Credential{PublicKey: permanent.ID, PrivateKey: permanent.Secret})
		return sdkPurger{func(meter string, targets []string) (string, error) {
			if meter == meters.Prefetch {
				request := client.NewPrefetchNewUcdnDomainCacheRequest()
				request.UrlList = targets
				reply, err := client.PrefetchNewUcdnDomainCache(request)
				return reply.TaskId, err
			}
			request := client.NewRefreshNewUcdnDomainCacheRequest()
			request.UrlList, request.Type = targets, new(map[string]string{meters.URL: "file", meters.Directory: "dir"}[meter])
			reply, err := client.RefreshNewUcdnDomainCache(request)
			return reply.TaskId, err
		}, func(id string) (string, error) {
			request := client.NewDescribeNewUcdnRefreshCacheTaskRequest()
			request.TaskId = []string{id}
			reply, err := client.DescribeNewUcdnRefreshCacheTask(request)
			return reply.TaskList[0].UrlLists[0].Status, err
		}}
	})
}

var baiduTypes = map[string]string{meters.Directory: "directory"}

func TestBaiduSDKPurgesAsWeDo(t *testing.T) {
	comparePurges(t, "baidu_purge", "completed", func(wire *tap) sdkPurger {
		client, _ := baiducdn.NewClient(permanent.ID, permanent.Secret, wire.URL)
		return sdkPurger{func(meter string, targets []string) (string, error) {
			if meter == meters.Prefetch {
				id, err := client.Prefetch([]baiduapi.PrefetchTask{{Url: targets[0]}, {Url: targets[1]}})
				return string(id), err
			}
			id, err := client.Purge([]baiduapi.PurgeTask{{Url: targets[0], Type: baiduTypes[meter]}, {Url: targets[1], Type: baiduTypes[meter]}})
			return string(id), err
		}, func(id string) (string, error) {
			reply, err := client.GetPurgedStatus(&baiduapi.CStatusQueryData{Id: id})
			return reply.Details[0].Status, err
		}}
	})
	comparePurges(t, "baidu_purge overseas", "completed", func(wire *tap) sdkPurger {
		client, _ := abroad.NewClient(permanent.ID, permanent.Secret, wire.URL)
		return sdkPurger{func(meter string, targets []string) (string, error) {
			if meter == meters.Prefetch {
				id, err := client.Prefetch([]abroadapi.PrefetchTask{{Url: targets[0]}, {Url: targets[1]}})
				return string(id), err
			}
			id, err := client.Purge([]abroadapi.PurgeTask{{Url: targets[0], Type: baiduTypes[meter]}, {Url: targets[1], Type: baiduTypes[meter]}})
			return string(id), err
		}, func(id string) (string, error) {
			reply, err := client.GetPurgedStatus(&abroadapi.CStatusQueryData{Id: id})
			return reply.Details[0].Status, err
		}}
	})
}

func TestVolcengineSDKPurgesAsWeDo(t *testing.T) {
	for _, name := range []string{"volcengine_refresh", "volcengine_refresh BytePlus"} {
		comparePurges(t, name, "complete", func(wire *tap) sdkPurger {
			client := volccdn.NewInstance()
			client.Client.SetHost(wire.host())
			client.Client.SetScheme("http")
			client.Client.SetCredential(base.Credentials{AccessKeyID: permanent.ID, SecretAccessKey: permanent.Secret})
			return sdkPurger{func(meter string, targets []string) (string, error) {
				request := volccdn.SubmitRefreshTaskRequest{UrlList: targets, Type: new("file")}
				if strings.HasSuffix(name, "BytePlus") {
					request.UrlList, request.Urls = nil, strings.Join(targets, "\n")
				}
				switch meter {
				case meters.Prefetch:
					reply, err := client.SubmitPreloadTask(&volccdn.SubmitPreloadTaskRequest{UrlList: request.UrlList, Urls: request.Urls})
					return reply.Result.TaskID, err
				case meters.Directory:
					request.Type, request.Delete = new("dir"), new(true)
				}
				reply, err := client.SubmitRefreshTask(&request)
				return reply.Result.TaskID, err
			}, func(id string) (string, error) {
				reply, err := client.DescribeContentTasks(&volccdn.DescribeContentTasksRequest{TaskID: &id, TaskType: "refresh_file", PageNum: new(int64(1)), PageSize: new(int64(100))})
				return reply.Result.Data[0].Status, err
			}}
		})
	}
}
